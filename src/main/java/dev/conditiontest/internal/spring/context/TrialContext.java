package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.launch.TrialSetUp;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.spring.recording.ActivityLog;
import dev.conditiontest.internal.spring.recording.EarlyCreations;
import dev.conditiontest.internal.spring.runs.EnvironmentSecrets;
import dev.conditiontest.internal.spring.runs.WiringReader;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.context.support.GenericApplicationContext;

/** What the context of a trial has, and that of a test does not. */
final class TrialContext {

    private static final String ASPECTJ_PROXY_CREATOR =
            "org.springframework.aop.aspectj.annotation.AnnotationAwareAspectJAutoProxyCreator";

    private final TrialSetUp setUp;
    private final ActivityLog activity = new ActivityLog();
    private @Nullable EarlyCreations earlyCreations;

    TrialContext(TrialSetUp setUp) {
        this.setUp = setUp;
    }

    ActivityLog activity() {
        return activity;
    }

    void announceSecrets(List<Setting> settings) {
        setUp.onSecrets().accept(EnvironmentSecrets.of(settings).secrets());
    }

    /** Call it once the context has its environment. */
    void install(GenericApplicationContext context, List<Setting> settings, ClassLoader loader) {
        // Boot replaces the environment if a property has changed the web type.
        activity.watchProfiles(context.getEnvironment());
        setUp.leftToTheDeployment()
                .ifPresent(names -> DeploymentPlaceholders.fill(context.getEnvironment(), names, loader));
        earlyCreations = new EarlyCreations(context.getBeanFactory());
        context.getBeanFactory().addBeanPostProcessor(earlyCreations);
        Runnable announceSecrets = () -> setUp.onSecrets()
                .accept(EnvironmentSecrets.of(context.getEnvironment(), settings)
                        .secrets());
        announceSecrets.run();
        // A @PropertySource adds its properties only now.
        context.addBeanFactoryPostProcessor(factory -> announceSecrets.run());
        if (setUp.goal() instanceof Goal.CreateOnly only) {
            context.addBeanFactoryPostProcessor(factory -> deferAllBut(only.beanName(), factory));
        }
        if (setUp.usesShortcuts() && !(setUp.goal() instanceof Goal.ProcessAheadOfTime)) {
            context.addBeanFactoryPostProcessor(factory -> cachePointcuts(factory, loader));
        }
    }

    /** For a context that has started, and is still open. */
    Wiring wiring(GenericApplicationContext context, Run run) {
        return WiringReader.read(context, run, requireNonNull(earlyCreations));
    }

    private static void deferAllBut(String beanName, ConfigurableListableBeanFactory factory) {
        for (String name : factory.getBeanDefinitionNames()) {
            factory.getBeanDefinition(name).setLazyInit(!name.equals(beanName));
        }
    }

    /** The definition keeps its class, which Spring compares with its own. */
    private static void cachePointcuts(ConfigurableListableBeanFactory factory, ClassLoader loader) {
        String name = AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME;
        if (factory.containsBeanDefinition(name)
                && factory.getBeanDefinition(name) instanceof AbstractBeanDefinition definition
                && definition.getInstanceSupplier() == null
                && ASPECTJ_PROXY_CREATOR.equals(definition.getBeanClassName())) {
            definition.setInstanceSupplier(() -> PointcutCache.create(loader));
        }
    }
}
