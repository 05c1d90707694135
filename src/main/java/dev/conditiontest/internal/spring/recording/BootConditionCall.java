package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJava;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ReflectionUtils;

/**
 * Calls a {@link SpringBootCondition} and keeps its message, which the final {@code matches} does not return. Going
 * through this class's own {@code matches} keeps Boot's logging and its wrapping of exceptions.
 */
final class BootConditionCall extends SpringBootCondition {

    private static final String ON_JAVA = "org.springframework.boot.autoconfigure.condition.OnJavaCondition";

    private final Supplier<ConditionOutcome> call;
    private @Nullable ConditionOutcome outcome;

    private BootConditionCall(Supplier<ConditionOutcome> call) {
        this.call = call;
    }

    /** Does what {@code condition.matches} does. */
    static ConditionOutcome matches(
            SpringBootCondition condition,
            ConditionContext context,
            AnnotatedTypeMetadata metadata,
            @Nullable JavaVersion java) {
        BootConditionCall wrapper = new BootConditionCall(() -> outcome(condition, context, metadata, java));
        // Without a bean factory the wrapper stays out of Boot's report, which must name the real condition.
        wrapper.matches(RealConditionContext.withoutBeanFactory(context), metadata);
        ConditionOutcome outcome = requireNonNull(wrapper.outcome);
        ConditionEvaluationReport.get(requireNonNull(context.getBeanFactory()))
                .recordConditionEvaluation(Call.sourceOf(metadata), condition, outcome);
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

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        ConditionOutcome result = call.get();
        outcome = result;
        return result;
    }
}
