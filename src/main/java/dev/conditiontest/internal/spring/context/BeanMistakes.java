package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.InvalidTestException;
import java.util.List;
import java.util.Optional;

/** Tells a {@code @WithBean} that cannot work from a failure of the code under test. */
final class BeanMistakes {

    private BeanMistakes() {}

    /** A context that failed because of one of these beans says nothing about the code under test. */
    static Optional<InvalidTestException> behind(Run run, Throwable thrown, List<BeanSpec> beans) {
        StartupFailure failure = run.failure().orElseThrow();
        for (BeanSpec bean : beans) {
            if (collidesWithScannedClass(bean, run)) {
                return Optional.of(new InvalidTestException(
                        bean.source(),
                        "a component scan also finds a bean named '" + bean.name() + "'. @WithBean adds a bean, and"
                                + " does not replace one. To have yours injected, give it another name and primary ="
                                + " true. To replace the scanned one, set"
                                + " spring.main.allow-bean-definition-overriding=true.",
                        run.secrets().mask(thrown)));
            }
            if (couldNotBeBuilt(bean, run)) {
                String advice = bean.making() == BeanSpec.Making.CONSTRUCTOR
                        ? "\nUse mock = true, or name a factory method."
                        : "";
                return Optional.of(new InvalidTestException(
                        bean.source(),
                        "the bean '" + bean.name() + "' of type " + bean.type() + " cannot be built: "
                                + failure.rootCause() + advice,
                        run.secrets().mask(thrown)));
            }
        }
        return Optional.empty();
    }

    private static boolean collidesWithScannedClass(BeanSpec bean, Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        return !bean.inParent()
                && failure.rootCause().startsWith("ConflictingBeanDefinitionException")
                && failure.beanProblem()
                        .filter(problem -> problem.name().equals(bean.name()))
                        .filter(problem ->
                                run.lookups().isSubtype(problem.candidates().get(0), bean.type()))
                        .isPresent();
    }

    private static boolean couldNotBeBuilt(BeanSpec bean, Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        boolean isOurs = run.bean(bean.name())
                .map(found -> found.definer() == BeanFacts.Definer.TEST)
                .orElse(true);
        return failure.failingBean().equals(Optional.of(bean.name()))
                && isOurs
                && failure.cycle().isEmpty()
                // A dependency that the run could have defined is the fault of whatever kept it away.
                && run.sourcesOfMissingBean().isEmpty()
                && !failedInPostProcessor(failure.root());
    }

    /** Such a post-processor would fail on an application's bean too. */
    private static boolean failedInPostProcessor(Thrown root) {
        for (StackTraceElement frame : root.frames()) {
            if (frame.getMethodName().equals("createBean")) {
                return false;
            }
            if (frame.getMethodName().startsWith("postProcess")
                    && !ReadyBeans.isLifecycleProcessor(frame.getClassName())) {
                return true;
            }
        }
        return false;
    }
}
