package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.model.Run;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Observes the conditions of one context. It rides on the bean factory as a post-processor, where stand-ins can find it
 * and no bean listing shows it.
 */
public final class Recorder implements BeanPostProcessor {

    private static final String EVALUATOR_CONTEXT =
            "org.springframework.context.annotation.ConditionEvaluator$ConditionContextImpl";

    private static final StackWalker STACK = StackWalker.getInstance();
    private static final int DEEPEST_CALLER = 6;

    private final ConfigurableApplicationContext context;
    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextInputs inputs;
    private final boolean needsProxy;
    private final CallLog log;
    private final Parsing parsing;
    private final PropertySpy spy;

    private @Nullable Run run;

    private Recorder(ConfigurableApplicationContext context, ContextInputs inputs, boolean needsProxy) {
        this.context = context;
        this.beanFactory = context.getBeanFactory();
        this.inputs = inputs;
        this.log = new CallLog(beanFactory);
        this.parsing = new Parsing(beanFactory, log);
        this.needsProxy = needsProxy;
        this.spy = new PropertySpy(context.getEnvironment(), inputs.settings());
    }

    /** Records a context whose {@code getClassLoader} goes through {@link #classLoaderForCaller}. */
    public static Recorder install(ConfigurableApplicationContext context, ContextInputs inputs) {
        return new Recorder(context, inputs, false).install();
    }

    /** Records any context that has not been refreshed yet. */
    public static void installOnForeign(ConfigurableApplicationContext context) {
        if (find(context.getBeanFactory()) == null) {
            new Recorder(context, ContextInputs.NONE, true).install();
        }
    }

    /** Spring's evaluator fetches the loader for condition classes once. Only that call gets the stand-ins. */
    public static ClassLoader classLoaderForCaller(ClassLoader real) {
        boolean evaluator = STACK.walk(frames -> frames.limit(DEEPEST_CALLER)
                .anyMatch(frame -> frame.getClassName().equals(EVALUATOR_CONTEXT)));
        return evaluator ? StandInLoader.forEvaluator(real) : real;
    }

    public static @Nullable Recorder find(@Nullable BeanFactory beanFactory) {
        if (beanFactory instanceof AbstractBeanFactory factory) {
            for (BeanPostProcessor processor : factory.getBeanPostProcessors()) {
                // A child context may have copied its parent's post-processors.
                if (processor instanceof Recorder recorder && recorder.beanFactory.equals(factory)) {
                    return recorder;
                }
            }
        }
        return null;
    }

    private Recorder install() {
        beanFactory.addBeanPostProcessor(this);
        // Classes that are registered before the refresh get their conditions through the bean class loader, which the
        // refresh then resets. Setting the environment makes the context's own reader and scanner fetch it again.
        beanFactory.setBeanClassLoader(StandInLoader.forEvaluator(requireNonNull(context.getClassLoader())));
        context.setEnvironment(context.getEnvironment());
        context.addBeanFactoryPostProcessor(factory -> parsing.noteIfDone());
        context.addApplicationListener(new Started());
        log.bootReport();
        spy.standFirst();
        if (needsProxy) {
            FailedRuns.starting(this);
        }
        return this;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        parsing.noteIfDone();
        if (needsProxy
                && bean instanceof ConfigurationClassPostProcessor parser
                && beanFactory.isCurrentlyInCreation(beanName)) {
            parser.setResourceLoader(ContextProxy.of(context));
        }
        return bean;
    }

    public Parsing parsing() {
        return parsing;
    }

    /** Whether someone else than a launcher made the context. */
    boolean isForeign() {
        return needsProxy;
    }

    /** The run, which the reader makes when it is first asked for. */
    public synchronized Run run(Supplier<Run> reader) {
        if (run == null) {
            spy.leave();
            run = reader.get();
        }
        return run;
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    public ConfigurableListableBeanFactory beanFactory() {
        return beanFactory;
    }

    public ContextInputs inputs() {
        return inputs;
    }

    public Set<String> askedKeys() {
        return spy.everAsked();
    }

    public CallLog log() {
        return log;
    }

    @Nullable
    JavaVersion javaVersion() {
        return inputs.javaVersion();
    }

    ConditionOutcome observe(
            Condition condition,
            ConditionContext conditionContext,
            AnnotatedTypeMetadata metadata,
            Supplier<ConditionOutcome> call) {
        ClassLoader beanClassLoader = beanFactory.getBeanClassLoader();
        beanFactory.setBeanClassLoader(StandInLoader.unwrap(beanClassLoader));
        spy.standFirst();
        Set<String> keys = new LinkedHashSet<>();
        Set<String> outerKeys = spy.collectInto(keys);
        try {
            return log.observe(
                    condition.getClass().getName(),
                    conditionContext.getEnvironment(),
                    metadata,
                    call,
                    () -> spy.lookUp(keys));
        } finally {
            spy.collectInto(outerKeys);
            beanFactory.setBeanClassLoader(beanClassLoader);
        }
    }

    /** Takes the spy out of a context that has started. */
    private final class Started implements ApplicationListener<ContextRefreshedEvent> {

        @Override
        public void onApplicationEvent(ContextRefreshedEvent event) {
            if (event.getApplicationContext().equals(context)) {
                spy.leave();
                FailedRuns.forgetStarting();
            }
        }
    }
}
