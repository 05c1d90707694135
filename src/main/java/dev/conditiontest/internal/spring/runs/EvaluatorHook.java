package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.ForeignContexts;
import dev.conditiontest.internal.spring.recording.Watcher;
import dev.conditiontest.report.Phase;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** What Spring's condition evaluator calls once it has been instrumented. */
public final class EvaluatorHook {

    private static final ThreadLocal<Phase> NEW_PASS = new ThreadLocal<>();

    private EvaluatorHook() {}

    /** The evaluator is about to judge one subject. With no phase, it first calls itself with one. */
    public static void enter(ConfigurationCondition.@Nullable ConfigurationPhase phase) {
        if (phase != null) {
            NEW_PASS.set(Phase.valueOf(phase.name()));
        }
    }

    /** Stands in for {@code condition.matches}. */
    public static boolean matches(Condition condition, ConditionContext context, AnnotatedTypeMetadata metadata) {
        Phase newPass = NEW_PASS.get();
        NEW_PASS.remove();
        return ForeignContexts.listener()
                .map(listener -> Watcher.matches(
                        condition,
                        context,
                        metadata,
                        newPass,
                        watcher -> listener.starting(names -> RunReader.watched(watcher, names))))
                .orElseGet(() -> condition.matches(context, metadata));
    }
}
