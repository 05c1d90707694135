package dev.conditiontest.internal.spring.recording;

import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** What a nested condition gets in place of a member's condition. It calls the real one as the nested one would. */
public abstract class MemberStandIn extends SpringBootCondition implements ConfigurationCondition {

    private final Condition real = StandInLoader.instantiateReal(getClass());

    protected MemberStandIn() {}

    @Override
    @SuppressWarnings("NullAway") // Only compared with REGISTER_BEAN.
    public final ConfigurationPhase getConfigurationPhase() {
        return real instanceof ConfigurationCondition phased ? phased.getConfigurationPhase() : null;
    }

    @Override
    public final ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        ConditionContext realContext = RealConditionContext.of(context, real);
        Recorder recorder = Recorder.find(context.getBeanFactory());
        Supplier<ConditionOutcome> call = real instanceof SpringBootCondition boot
                ? () -> BootConditionCall.outcome(
                        boot, realContext, metadata, recorder == null ? null : recorder.javaVersion())
                : () -> new ConditionOutcome(real.matches(realContext, metadata), ConditionMessage.empty());
        return recorder == null ? call.get() : recorder.observe(real, realContext, metadata, call);
    }
}
