package dev.conditiontest.internal.launch;

/** What a trial does with its context. */
public sealed interface Goal {

    Goal START = new Start();
    Goal PROCESS_AHEAD_OF_TIME = new ProcessAheadOfTime();

    /** It is started, as in an application. */
    record Start() implements Goal {}

    /** It is processed as for a native image, and not started. */
    record ProcessAheadOfTime() implements Goal {}

    /** It is started with every other bean lazy, so that no other bean's failure can hide that of this one. */
    record CreateOnly(String beanName) implements Goal {}
}
