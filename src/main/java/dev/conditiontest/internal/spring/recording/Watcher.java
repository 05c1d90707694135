package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.report.Phase;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;

/**
 * Observes the conditions of a context that someone else made, for coverage alone. Unlike a {@link Recorder} it changes
 * no class loader, and the environment only while a hand-written condition or an expression reads it.
 */
public final class Watcher implements BeanPostProcessor {

    private static final String BOOTS_CONDITIONS = "org.springframework.boot.autoconfigure.condition.";

    private final ConfigurableListableBeanFactory beanFactory;
    private final ConfigurableEnvironment environment;
    private final @Nullable ClassLoader classLoader;
    private final CallLog log;
    private final Parsing parsing;
    private final Map<String, String> createdBeans = new ConcurrentHashMap<>();

    private Watcher(
            ConfigurableListableBeanFactory beanFactory, ConditionContext context, @Nullable Recorder recorder) {
        this.beanFactory = beanFactory;
        this.environment =
                context.getEnvironment() instanceof ConfigurableEnvironment own ? own : new StandardEnvironment();
        this.classLoader = StandInLoader.unwrap(context.getClassLoader());
        this.log = recorder == null ? new CallLog(beanFactory) : recorder.log();
        this.parsing = recorder == null ? new Parsing(beanFactory, log) : recorder.parsing();
    }

    /**
     * Calls the condition for Spring's evaluator.
     *
     * @param newPass the phase, if this is the first condition of its subject
     * @param onNew is told of a context when its first condition is called
     */
    public static boolean matches(
            Condition condition,
            ConditionContext context,
            AnnotatedTypeMetadata metadata,
            @Nullable Phase newPass,
            Consumer<Watcher> onNew) {
        Watcher watcher = context.getBeanFactory() instanceof DefaultListableBeanFactory factory
                ? of(factory, context, onNew)
                : null;
        // A stand-in writes to its recorder's log by itself.
        if (watcher == null || Recorder.find(watcher.beanFactory) != null) {
            return condition.matches(context, metadata);
        }
        if (newPass != null) {
            watcher.log.beginPass(watcher.log.pass() + 1, newPass, metadata);
        }
        Supplier<ConditionOutcome> call = condition instanceof SpringBootCondition boot
                ? () -> BootConditionCall.matches(boot, context, metadata, null)
                : () -> new ConditionOutcome(condition.matches(context, metadata), ConditionMessage.empty());
        return watcher.observe(condition.getClass().getName(), context.getEnvironment(), metadata, call)
                .isMatch();
    }

    private ConditionOutcome observe(
            String conditionClass, Environment asked, AnnotatedTypeMetadata metadata, Supplier<ConditionOutcome> call) {
        // The annotations of Boot's other conditions say what those read.
        if (conditionClass.startsWith(BOOTS_CONDITIONS) && !conditionClass.endsWith("OnExpressionCondition")) {
            return log.observe(conditionClass, asked, metadata, call, List::of);
        }
        PropertySpy spy = new PropertySpy(environment, List.of());
        Set<String> keys = new LinkedHashSet<>();
        spy.collectInto(keys);
        spy.standFirst();
        try {
            return log.observe(conditionClass, asked, metadata, call, () -> spy.lookUp(keys));
        } finally {
            spy.leave();
        }
    }

    /** Null for a launcher's context, which its test accounts for. */
    private static @Nullable Watcher of(
            DefaultListableBeanFactory factory, ConditionContext context, Consumer<Watcher> onNew) {
        Recorder recorder = Recorder.find(factory);
        if (recorder != null && !recorder.isForeign()) {
            return null;
        }
        for (BeanPostProcessor processor : factory.getBeanPostProcessors()) {
            if (processor instanceof Watcher watcher
                    && watcher.beanFactory.equals(factory)
                    && (recorder == null || watcher.log.equals(recorder.log()))) {
                return watcher;
            }
        }
        Watcher watcher = new Watcher(factory, context, recorder);
        factory.addBeanPostProcessor(watcher);
        onNew.accept(watcher);
        return watcher;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        parsing.noteIfDone();
        createdBeans.put(beanName, ClassUtils.getUserClass(bean).getName());
        return bean;
    }

    /** The class of each bean that has been created, by the bean's name. */
    public Map<String, String> createdBeans() {
        return createdBeans;
    }

    public ConfigurableListableBeanFactory beanFactory() {
        return beanFactory;
    }

    public ConfigurableEnvironment environment() {
        return environment;
    }

    public @Nullable ClassLoader classLoader() {
        return classLoader;
    }

    public CallLog log() {
        return log;
    }

    public Parsing parsing() {
        return parsing;
    }
}
