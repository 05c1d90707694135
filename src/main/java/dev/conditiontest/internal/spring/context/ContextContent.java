package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;

/** Puts into a context what the annotations and the runner give it, in the order in which an application gets it. */
final class ContextContent {

    /** No application is without these: they resolve placeholders and bind {@code @ConfigurationProperties}. */
    private static final List<String> IN_EVERY_APPLICATION = List.of(
            "org.springframework.boot.autoconfigure.context.PropertyPlaceholderAutoConfiguration",
            "org.springframework.boot.autoconfigure.context.ConfigurationPropertiesAutoConfiguration");

    private static final String VALIDATION_FILTER =
            "org.springframework.boot.context.properties.EnableConfigurationPropertiesRegistrar.methodValidationExcludeFilter";

    private final Scenario scenario;
    private final UserBeans beans;
    private final RunnerAdditions additions;
    private final Set<String> named = new LinkedHashSet<>();
    private @Nullable List<String> onClassPath;
    private @Nullable UserInitializers userInitializers;
    private Optional<ConfigurableApplicationContext> parent = Optional.empty();

    ContextContent(Scenario scenario, UserBeans beans, RunnerAdditions additions) {
        this.scenario = scenario;
        this.beans = beans;
        this.additions = additions;
        named.addAll(present(scenario.classesOf(Role.UNDER_TEST)));
        named.addAll(present(scenario.classesOf(Role.SUPPORTING)));
        additions.autoConfigurations().forEach(type -> named.add(type.getName()));
    }

    void addBeforeInitializers(GenericApplicationContext context) {
        userInitializers().checkFit(context);
        shareMetadata(context);
        additions.parent().ifPresent(context::setParent);
        parent = beans.createParent(context);
        // First, so that they win over annotations of the same name.
        additions.beans().forEach(registration -> registration.accept(context));
        beans.defineIn(context, false);
    }

    /** Sorted as a {@code SpringApplication} sorts them. The runner's come last, and keep their order. */
    List<ApplicationContextInitializer<ConfigurableApplicationContext>> initializers() {
        List<ApplicationContextInitializer<ConfigurableApplicationContext>> all =
                new ArrayList<>(userInitializers().all());
        // No lambda, whose type argument Boot could not read.
        all.add(new ApplicationContextInitializer<ConfigurableApplicationContext>() {
            @Override
            @SuppressWarnings("unchecked") // As Boot's runner does.
            public void initialize(ConfigurableApplicationContext context) {
                additions
                        .initializers()
                        .forEach(initializer -> ((ApplicationContextInitializer<ConfigurableApplicationContext>)
                                        initializer)
                                .initialize(context));
            }
        });
        AnnotationAwareOrderComparator.sort(all);
        return all;
    }

    private UserInitializers userInitializers() {
        if (userInitializers == null) {
            userInitializers = new UserInitializers(scenario.initializers(), additions.loader());
        }
        return userInitializers;
    }

    /** All that has conditions comes after the initializers, which may change what those read. */
    void addAfterInitializers(GenericApplicationContext context) {
        beans.defineIn(context, true);
        List<String> userClasses = present(scenario.classesOf(Role.APPLICATION, Role.USER));
        UserConfigurations.scan(userClasses, scenario.configurations().keySet(), context);
        TestClassFilter.installFor(userClasses, context);
        additions.userConfigurations().forEach(type -> new ClassDefinitions(context).register(type));
        AutoConfigurationImports.register(context, this);
        context.addBeanFactoryPostProcessor(this::deferIdleBeans);
    }

    /** These do nothing by being created, which takes Spring longer than most of a test's own beans. */
    private void deferIdleBeans(ConfigurableListableBeanFactory factory) {
        List<String> idle = new ArrayList<>(implied());
        idle.add(VALIDATION_FILTER);
        for (String name : idle) {
            if (factory.containsBeanDefinition(name)) {
                factory.getBeanDefinition(name).setLazyInit(true);
            }
        }
    }

    List<String> autoConfigurations() {
        List<String> all = new ArrayList<>(onClassPath());
        all.addAll(named);
        all.addAll(implied());
        if (!scenario.early().isEmpty()) {
            all.add(EarlyOrder.NAME);
        }
        return all;
    }

    /**
     * The auto-configurations that the context gets although the test did not name them, and that its report leaves
     * out.
     */
    List<String> implied() {
        return scenario.platform().isWholeApplication()
                ? List.of()
                : present(IN_EVERY_APPLICATION).stream()
                        .filter(name -> !named.contains(name))
                        .toList();
    }

    Map<String, Role> roles() {
        Map<String, Role> roles = new LinkedHashMap<>(scenario.configurations());
        onClassPath().forEach(name -> roles.putIfAbsent(name, Role.SUPPORTING));
        return roles;
    }

    private List<String> onClassPath() {
        if (onClassPath == null) {
            onClassPath = scenario.platform().isWholeApplication()
                    ? ImportCandidates.load(AutoConfiguration.class, additions.loader())
                            .getCandidates()
                    : List.of();
        }
        return onClassPath;
    }

    void close() {
        parent.ifPresent(ConfigurableApplicationContext::close);
    }

    /** Boot's own place for a metadata cache, with one that outlives the context. */
    private void shareMetadata(GenericApplicationContext context) {
        MetadataCache metadata = MetadataCache.of(requireNonNull(context.getClassLoader()));
        if (scenario.platform().isWholeApplication()) {
            // Boot's initializer defines its own unless there is a definition.
            context.registerBeanDefinition(
                    MetadataCache.BEAN_NAME, new RootBeanDefinition(MetadataCache.class, () -> metadata));
        }
        context.getBeanFactory().registerSingleton(MetadataCache.BEAN_NAME, metadata);
        BeanDefinition parser =
                context.getBeanDefinition(AnnotationConfigUtils.CONFIGURATION_ANNOTATION_PROCESSOR_BEAN_NAME);
        ((AbstractBeanDefinition) parser).setInstanceSupplier(() -> {
            ConfigurationClassPostProcessor processor = new ConfigurationClassPostProcessor();
            processor.setMetadataReaderFactory(metadata);
            return processor;
        });
    }

    /** An application without the jar would not have known of the class. */
    private List<String> present(List<String> classNames) {
        return classNames.stream()
                .filter(name -> !scenario.classPath().removes(name, scenario.testClass()))
                .toList();
    }
}
