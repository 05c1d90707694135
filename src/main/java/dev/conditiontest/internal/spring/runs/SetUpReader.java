package dev.conditiontest.internal.spring.runs;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.model.ContextSetUp;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.recording.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;

/** Reads what a test has put into a context of its own. The context may be closed by now. */
final class SetUpReader {
    private static final List<String> SOURCES_OF_TESTS = List.of("Inlined Test Properties", "test");
    /** Spring's test support sets these itself. */
    private static final Pattern NOT_THE_TESTS_OWN = Pattern.compile(
            "org\\.springframework\\..*|spring\\.profiles\\.active.*|spring\\.jmx\\.enabled|server\\.port");

    private final Watcher watcher;

    private final Predicate<String> isImported;
    private final List<String> registered = new ArrayList<>();
    private final List<ContextSetUp.GivenBean> beans = new ArrayList<>();

    SetUpReader(Watcher watcher, Predicate<String> isImported) {
        this.watcher = watcher;

        this.isImported = isImported;
    }

    /** Nothing for a context that did not start, for a slice, and for one with a parent or with hidden classes. */
    Optional<ContextSetUp> read() {
        ConfigurableEnvironment environment = watcher.environment();
        List<Setting> properties = properties();
        boolean isASlice = properties.stream()
                .anyMatch(setting -> setting.key().equals(EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY));
        if (!hasStarted()
                || isASlice
                || watcher.classLoader() instanceof FilteredClassLoader
                || watcher.beanFactory().getParentBeanFactory() != null) {
            return Optional.empty();
        }
        watcher.parsing().definitions().forEach(this::add);
        return Optional.of(new ContextSetUp(
                registered,
                beans,
                properties,
                List.of(environment.getActiveProfiles()),
                webType(),
                Set.copyOf(watcher.createdBeans().values())));
    }

    /** Spring's own infrastructure may have been created before the first condition was called. */
    private boolean hasStarted() {
        for (String name : watcher.parsing().definitions().keySet()) {
            BeanDefinition definition = watcher.beanFactory().containsBeanDefinition(name)
                    ? watcher.beanFactory().getBeanDefinition(name)
                    : null;
            boolean isEager = definition != null
                    && definition.isSingleton()
                    && !definition.isLazyInit()
                    && !definition.isAbstract();
            boolean isSprings =
                    name.startsWith("org.springframework.") && !(definition instanceof AnnotatedBeanDefinition);
            // Spring calls no post-processor for a synthetic bean.
            boolean isSynthetic = definition instanceof AbstractBeanDefinition known && known.isSynthetic();
            if (isEager && !isSprings && !isSynthetic && !watcher.createdBeans().containsKey(name)) {
                return false;
            }
        }
        return !watcher.parsing().definitions().isEmpty();
    }

    private void add(String name, BeanDefinition definition) {
        if (!(definition instanceof AnnotatedGenericBeanDefinition own) || own.getFactoryMethodMetadata() != null) {
            return;
        }
        String className = own.getMetadata().getClassName();
        if (isImported.test(className) || isAMemberOfAConfiguration(className)) {
            return;
        }
        boolean isConstructed = own.getInstanceSupplier() == null && !own.hasConstructorArgumentValues();
        if (isConstructed && Declarations.isConfigurationCandidate(own.getMetadata())) {
            registered.add(className);
        } else if (!own.getMetadata().isAnnotated(ConfigurationProperties.class.getName())
                || !isEnabledByAConfiguration(name, className)) {
            beans.add(new ContextSetUp.GivenBean(name, className, isConstructed, own.isPrimary()));
        }
    }

    /** Spring's record of imports leaves out nested classes. */
    private boolean isAMemberOfAConfiguration(String className) {
        if (!className.contains("$")) {
            return false;
        }
        String enclosing = className.substring(0, className.lastIndexOf('$'));
        return watcher.parsing().definitions().values().stream()
                .anyMatch(other -> other instanceof AnnotatedBeanDefinition annotated
                        && (enclosing.equals(annotated.getMetadata().getClassName())
                                || enclosing.equals(annotated.getMetadata().getSuperClassName())));
    }

    /** Boot names such a bean after its prefix and its class. */
    private static boolean isEnabledByAConfiguration(String name, String className) {
        return name.endsWith("-" + className) || name.equals(className);
    }

    private List<Setting> properties() {
        Map<String, Setting> byKey = new TreeMap<>();
        for (String sourceName : SOURCES_OF_TESTS) {
            if (watcher.environment().getPropertySources().get(sourceName) instanceof MapPropertySource source) {
                source.getSource()
                        .forEach((key, value) -> byKey.put(key, new Setting(key, String.valueOf(value), sourceName)));
            }
        }
        byKey.keySet().removeIf(NOT_THE_TESTS_OWN.asMatchPredicate());
        return List.copyOf(byKey.values());
    }

    /** By the names of the environment's interfaces, since the web classes may be absent. */
    private String webType() {
        Set<String> interfaces = ClassUtils.getAllInterfacesAsSet(watcher.environment()).stream()
                .map(Class::getSimpleName)
                .collect(toSet());
        if (interfaces.contains("ConfigurableWebEnvironment")) {
            return "SERVLET";
        }
        return interfaces.contains("ConfigurableReactiveWebEnvironment") ? "REACTIVE" : "NONE";
    }
}
