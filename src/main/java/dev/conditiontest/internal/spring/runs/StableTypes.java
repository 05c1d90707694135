package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** Names a bean's type so that every run, on every machine, gives the same name. */
final class StableTypes {
    private static final String UNKNOWN = Object.class.getName();

    private StableTypes() {}

    static String of(ConfigurableListableBeanFactory factory, String name, BeanDefinition definition, String owner) {
        // A class that cannot be looked into must not cost the bean its declared type too.
        return attempt(() -> {
                    // The class of any other bean is known only once some test has asked for it.
                    boolean isEager = definition.isSingleton() && !definition.isLazyInit();
                    Class<?> actual = isEager || factory.isFactoryBean(name) ? factory.getType(name, false) : null;
                    return Optional.ofNullable(actual)
                            .<Class<?>>map(ClassUtils::getUserClass)
                            .filter(type -> isWritten(type) && isMeantToBeSeen(type, owner))
                            .map(Class::getTypeName)
                            .or(() -> declaredType(definition))
                            .orElseGet(() -> nearestWritten(actual));
                })
                .or(() -> attempt(() -> declaredType(definition).orElse(UNKNOWN)))
                .orElse(UNKNOWN);
    }

    static String ofSingleton(ConfigurableListableBeanFactory factory, String name) {
        return attempt(() -> nearestWritten(factory.getType(name, false))).orElse(UNKNOWN);
    }

    private static Optional<String> attempt(Supplier<String> naming) {
        try {
            return Optional.of(naming.get());
        } catch (RuntimeException | LinkageError unloadable) {
            return Optional.empty();
        }
    }

    private static Optional<String> declaredType(BeanDefinition definition) {
        BeanDefinition original = requireNonNullElse(definition.getOriginatingBeanDefinition(), definition);
        if (original instanceof AnnotatedBeanDefinition annotated) {
            MethodMetadata method = annotated.getFactoryMethodMetadata();
            return Optional.of(method == null ? annotated.getMetadata().getClassName() : method.getReturnTypeName());
        }
        return Optional.ofNullable(original.getResolvableType().resolve())
                .map(StableTypes::nearestWritten)
                .or(() -> Optional.ofNullable(original.getBeanClassName()));
    }

    /** Not a lambda, a proxy, a mock or a class that the compiler has numbered. */
    private static boolean isWritten(Class<?> type) {
        return !type.isSynthetic()
                && !Proxy.isProxyClass(type)
                && type.getCanonicalName() != null
                && type.getCanonicalName().indexOf('$') < 0;
    }

    /** Which of its hidden classes a library or the JDK hands out depends on its version and on the machine. */
    private static boolean isMeantToBeSeen(Class<?> type, String owner) {
        return Modifier.isPublic(type.getModifiers())
                ? type.getModule().isExported(type.getPackageName())
                : Names.vendorOf(type.getName()).equals(Names.vendorOf(owner));
    }

    private static String nearestWritten(@Nullable Class<?> type) {
        if (type == null) {
            return UNKNOWN;
        }
        if (isWritten(type) && (!type.getModule().isNamed() || isMeantToBeSeen(type, ""))) {
            return type.getTypeName();
        }
        Class<?> parent = type.getSuperclass();
        boolean standsForAnInterface =
                (parent == Object.class || parent == Proxy.class) && type.getInterfaces().length > 0;
        return nearestWritten(standsForAnInterface ? type.getInterfaces()[0] : parent);
    }
}
