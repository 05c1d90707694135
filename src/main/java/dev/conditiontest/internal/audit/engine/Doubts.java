package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.classpath.StaticState;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.Optional;

/** Tells the crashes that may come of a trial's short cuts, and so must be seen again without them. */
final class Doubts {

    private final CodeUnderTest code;
    private final FreshCode fresh;

    Doubts(CodeUnderTest code, FreshCode fresh) {
        this.code = code;
        this.fresh = fresh;
    }

    /**
     * Libraries are not defined again for each trial, so a crash in one that has static state may be an earlier trial's
     * doing.
     */
    boolean mayBeLeftOver(ContextLauncher.Inspection inspection) {
        return thrownByCode(inspection).isPresent()
                && Essentials.whyNoIsolation(code.scenario().testClass()).isEmpty()
                && inspection.activity().thrown().stream()
                        .reduce((outer, inner) -> inner)
                        .filter(root -> !root.is("java.lang.NullPointerException", "java.io.IOException"))
                        .filter(root -> (root.is("java.lang.ClassCastException", "java.lang.LinkageError")
                                        && !fresh.entries().isEmpty()
                                        && inspection.activity().mockCallers().isEmpty())
                                || root.running()
                                        .map(StackTraceElement::getClassName)
                                        .anyMatch(name -> !code.owns(name)
                                                && !name.startsWith("org.springframework.")
                                                && !OwnClasses.contains(name)
                                                && StaticState.isIn(name, code.loader())))
                        .isPresent();
    }

    /**
     * Code that looks at a bean's class sees a subclass, and not what a test's mock would be. A call of the mock
     * excuses it anyway.
     */
    boolean mayComeOfASubclass(ContextLauncher.Inspection inspection, Scenario changed) {
        return thrownByCode(inspection)
                        .filter(failure -> failure.failingBean()
                                .filter(inspection.activity().mockCallers()::contains)
                                .isEmpty())
                        .isPresent()
                && changed.beans().stream()
                        .anyMatch(bean -> bean.making().isMock()
                                && code.types()
                                        .load(bean.type())
                                        .filter(Class::isInterface)
                                        .isEmpty());
    }

    private static Optional<StartupFailure> thrownByCode(ContextLauncher.Inspection inspection) {
        return inspection
                .run()
                .failure()
                .filter(failure -> failure.missingClass().isEmpty()
                        && failure.beanProblem().isEmpty());
    }
}
