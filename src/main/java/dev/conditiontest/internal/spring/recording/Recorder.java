package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.report.Outcome;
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
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Observes the conditions of one context. It rides on the bean factory as a post-processor, where stand-ins can find it
 * and no bean listing shows it.
 */
public final class Recorder implements BeanPostProcessor {

    private static final String EVALUATOR_CONTEXT =
            "org.springframework.context.annotation.ConditionEvaluator$ConditionContextImpl";
    public static final String IMPORT_REGISTRY = ConfigurationClassPostProcessor.class.getName() + ".importRegistry";
    private static final StackWalker STACK = StackWalker.getInstance();
    private static final int DEEPEST_CALLER = 6;

    private final ConfigurableApplicationContext context;
    private final ConfigurableListableBeanFactory beanFactory;
    private final ContextInputs inputs;
    private final boolean needsProxy;
    private final CallLog log = new CallLog();
    private final PropertySpy spy;
    private @Nullable Object importRegistry;
    private @Nullable Run run;

    private Recorder(ConfigurableApplicationContext context, ContextInputs inputs, boolean needsProxy) {
        this.context = context;
        this.beanFactory = context.getBeanFactory();
        this.inputs = inputs;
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
                if (processor instanceof Recorder recorder) {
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
        context.addBeanFactoryPostProcessor(factory -> importRegistry = factory.getSingleton(IMPORT_REGISTRY));
        context.addApplicationListener(new Started());
        spy.standFirst();
        FailedRuns.starting(this);
        return this;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (needsProxy && bean instanceof ConfigurationClassPostProcessor parser) {
            parser.setResourceLoader(ContextProxy.of(context));
        }
        return bean;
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

    public @Nullable Object importRegistry() {
        return importRegistry;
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
        String conditionClass = condition.getClass().getName();
        if (conditionClass.endsWith(".OnBeanCondition")) {
            log.noteDefinitions(beanFactory.getBeanDefinitionNames());
        }
        ClassLoader beanClassLoader = beanFactory.getBeanClassLoader();
        beanFactory.setBeanClassLoader(StandInLoader.unwrap(beanClassLoader));
        spy.standFirst();
        Set<String> keys = new LinkedHashSet<>();
        Set<String> outerKeys = spy.collectInto(keys);
        log.open();
        Outcome outcome = Outcome.THREW;
        String message = "";
        try {
            ConditionOutcome result = call.get();
            outcome = result.isMatch() ? Outcome.MATCHED : Outcome.DID_NOT_MATCH;
            message = requireNonNullElse(result.getMessage(), "");
            if (conditionClass.equals("org.springframework.context.annotation.ProfileCondition")) {
                message = profiles(conditionContext.getEnvironment());
                keys.clear();
            }
            return result;
        } catch (RuntimeException | Error thrown) {
            message = Causes.describe(Causes.root(thrown));
            throw thrown;
        } finally {
            spy.collectInto(null);
            log.close(
                    Call.sourceOf(metadata),
                    conditionClass,
                    outcome,
                    message,
                    keys.stream().map(spy::lookUp).toList());
            spy.collectInto(outerKeys);
            beanFactory.setBeanClassLoader(beanClassLoader);
        }
    }

    private static String profiles(Environment environment) {
        String[] active = environment.getActiveProfiles();
        return active.length == 0 ? "no profile is active" : "active profiles: " + String.join(", ", active);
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
