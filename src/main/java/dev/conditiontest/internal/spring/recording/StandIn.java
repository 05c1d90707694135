package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.report.Phase;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;

/** What Spring's evaluator gets in place of a condition. It has the real one's order and phase. */
public abstract class StandIn implements ConfigurationCondition, Ordered {

    private static final AtomicLong CREATED = new AtomicLong();
    private static final OrderReader ORDERS = new OrderReader();

    // Spring creates all of a subject's conditions before it calls the first, which is how passes are told apart.
    private final long serial = CREATED.incrementAndGet();
    private final Condition real = StandInLoader.instantiateReal(getClass());

    protected StandIn() {}

    @Override
    public final int getOrder() {
        return ORDERS.of(real);
    }

    @Override
    @SuppressWarnings("NullAway") // The evaluator takes null for "any phase", as it does for a plain condition.
    public final ConfigurationPhase getConfigurationPhase() {
        return real instanceof ConfigurationCondition phased ? phased.getConfigurationPhase() : null;
    }

    @Override
    public final boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        ConditionContext realContext = RealConditionContext.of(context, real);
        Recorder recorder = Recorder.find(context.getBeanFactory());
        if (recorder == null) {
            return real.matches(realContext, metadata);
        }
        if (serial > recorder.log().pass()) {
            recorder.log().beginPass(CREATED.get(), phase(metadata), metadata);
        }
        Supplier<ConditionOutcome> call = real instanceof SpringBootCondition boot
                ? () -> BootConditionCall.matches(boot, realContext, metadata, recorder.javaVersion())
                : () -> new ConditionOutcome(real.matches(realContext, metadata), ConditionMessage.empty());
        return recorder.observe(real, realContext, metadata, call).isMatch();
    }

    /** The evaluator does not tell a condition the phase, but its caller gives it away. */
    private static Phase phase(AnnotatedTypeMetadata metadata) {
        if (!(metadata instanceof AnnotationMetadata type)) {
            return Phase.REGISTER_BEAN;
        }
        String caller = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(name -> !name.endsWith(".ConditionEvaluator"))
                        .dropWhile(name -> name.endsWith(".ConditionEvaluator"))
                        .findFirst()
                        .orElse(""));
        boolean parsing = caller.contains(".ConfigurationClassParser")
                || (!caller.contains(".ConfigurationClassBeanDefinitionReader")
                        && Declarations.isConfigurationCandidate(type));
        return parsing ? Phase.PARSE_CONFIGURATION : Phase.REGISTER_BEAN;
    }

    private static final class OrderReader extends AnnotationAwareOrderComparator {

        int of(Condition condition) {
            return getOrder(condition);
        }
    }
}
