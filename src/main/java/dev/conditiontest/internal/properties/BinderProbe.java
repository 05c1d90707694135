package dev.conditiontest.internal.properties;

import dev.conditiontest.internal.text.Names;
import java.beans.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.BindMethod;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.core.ResolvableType;

/**
 * Asks Boot's binder which properties it would bind to a class. The binder announces each property before it binds it.
 * The probe notes that and stops it there, so that the binder creates no object and calls no accessor.
 */
final class BinderProbe implements BindHandler {

    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("probe");

    private final int constructorParameters;
    private final List<Announced> announced = new ArrayList<>();

    /** The name is in kebab case. */
    record Announced(String name, ResolvableType type, List<Annotation> annotations) {}

    private BinderProbe(int constructorParameters) {
        this.constructorParameters = constructorParameters;
    }

    /** The constructor that Boot binds the class with. Nothing for a JavaBean. */
    static Optional<Constructor<?>> bindConstructorOf(Class<?> type, boolean isNested) {
        try {
            return Optional.<Constructor<?>>ofNullable(
                            BindConstructorProvider.DEFAULT.getBindConstructor(type, isNested))
                    .filter(constructor -> constructor.getParameterCount() > 0);
        } catch (IllegalStateException misplacedAnnotation) {
            // Boot refuses the class in the same way in any trial that binds it.
            return Optional.empty();
        }
    }

    /** In the order of the constructor's parameters. */
    static List<Announced> ofValueObject(Class<?> type, Constructor<?> constructor) {
        return new BinderProbe(constructor.getParameterCount())
                .bind(Bindable.of(type).withBindMethod(BindMethod.VALUE_OBJECT));
    }

    static List<Announced> ofJavaBean(Class<?> type) {
        List<Announced> found = new BinderProbe(0).bind(Bindable.of(type).withBindMethod(BindMethod.JAVA_BEAN));
        return found.isEmpty() ? byIntrospection(type) : found;
    }

    @Override
    @SuppressWarnings("unchecked") // The value never reaches a constructor.
    public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        if (name.equals(ROOT)) {
            return target;
        }
        announced.add(new Announced(
                name.toString().substring(ROOT.toString().length() + 1),
                target.getType(),
                List.of(target.getAnnotations())));
        if (announced.size() == constructorParameters) {
            throw new CancellationException("The binder would call the constructor next");
        }
        // For a parameter that gets no value, the binder would create its default.
        return constructorParameters == 0 ? null : (Bindable<T>) Bindable.of(String.class);
    }

    private List<Announced> bind(Bindable<?> target) {
        ConfigurationPropertySource everyProperty =
                name -> name.equals(ROOT) ? null : new ConfigurationProperty(name, "", null);
        try {
            new Binder(everyProperty).bind(ROOT, target, this);
        } catch (BindException stopped) {
            // Either the probe has stopped it, or no trial can bind the class either.
        }
        return announced;
    }

    /**
     * The binder looks at a class that it cannot instantiate only if it is given an object, as a bean method gives it
     * one.
     */
    private static List<Announced> byIntrospection(Class<?> type) {
        List<Announced> found = new ArrayList<>();
        for (PropertyDescriptor descriptor : BeanUtils.getPropertyDescriptors(type)) {
            Method getter = descriptor.getReadMethod();
            if (getter != null && getter.getDeclaringClass() != Object.class) {
                found.add(new Announced(
                        Names.canonicalKey(descriptor.getName()),
                        ResolvableType.forMethodReturnType(getter),
                        List.of()));
            }
        }
        return found;
    }
}
