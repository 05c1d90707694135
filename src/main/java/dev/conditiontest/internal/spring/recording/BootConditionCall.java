package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJava;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ReflectionUtils;

/** Calls a {@link SpringBootCondition} and keeps its message, which the final {@code matches} does not return. */
final class BootConditionCall {
    private static final String ON_JAVA = "org.springframework.boot.autoconfigure.condition.OnJavaCondition";
    private static final Method LOG_OUTCOME = requireNonNull(
            ReflectionUtils.findMethod(SpringBootCondition.class, "logOutcome", String.class, ConditionOutcome.class));

    static {
        ReflectionUtils.makeAccessible(LOG_OUTCOME);
    }

    private BootConditionCall() {}

    /** Does what {@code condition.matches} does, under the condition's own name and logger. */
    static ConditionOutcome matches(
            SpringBootCondition condition,
            ConditionContext context,
            AnnotatedTypeMetadata metadata,
            @Nullable JavaVersion java) {
        ConditionOutcome outcome;
        try {
            outcome = outcome(condition, context, metadata, java);
        } catch (RuntimeException | NoClassDefFoundError thrown) {
            new Throwing(thrown).matches(context, metadata);
            throw thrown;
        }
        String source = Call.sourceOf(metadata);
        ReflectionUtils.invokeMethod(LOG_OUTCOME, condition, source, outcome);
        ConditionEvaluationReport.get(requireNonNull(context.getBeanFactory()))
                .recordConditionEvaluation(source, condition, outcome);
        return outcome;
    }

    /** Does what {@code condition.getMatchOutcome} does, on the simulated Java version if there is one. */
    static ConditionOutcome outcome(
            SpringBootCondition condition,
            ConditionContext context,
            AnnotatedTypeMetadata metadata,
            @Nullable JavaVersion java) {
        if (java == null || !condition.getClass().getName().equals(ON_JAVA)) {
            return condition.getMatchOutcome(context, metadata);
        }
        ConditionalOnJava wanted =
                metadata.getAnnotations().get(ConditionalOnJava.class).synthesize();
        Method compare = requireNonNull(ReflectionUtils.findMethod(
                condition.getClass(),
                "getMatchOutcome",
                ConditionalOnJava.Range.class,
                JavaVersion.class,
                JavaVersion.class));
        ReflectionUtils.makeAccessible(compare);
        return (ConditionOutcome)
                requireNonNull(ReflectionUtils.invokeMethod(compare, condition, wanted.range(), java, wanted.value()));
    }

    /** Has Boot wrap an exception in its own words. */
    private static final class Throwing extends SpringBootCondition {
        private final Throwable thrown;

        Throwing(Throwable thrown) {
            this.thrown = thrown;
        }

        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            if (thrown instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) thrown;
        }
    }
}
