package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.scenario.InitializerSpec;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Causes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.GenericTypeResolver;
import org.springframework.util.ClassUtils;

/** Creates the initializers of {@code @WithInitializer} for one context. */
final class UserInitializers {

    private final Map<InitializerSpec, ApplicationContextInitializer<ConfigurableApplicationContext>> initializers =
            new LinkedHashMap<>();

    @SuppressWarnings("unchecked") // checkFit looks at the type argument.
    UserInitializers(List<InitializerSpec> specs, ClassLoader loader) {
        for (InitializerSpec spec : specs) {
            try {
                initializers.put(spec, (ApplicationContextInitializer<ConfigurableApplicationContext>)
                        BeanUtils.instantiateClass(ClassUtils.forName(spec.className(), loader)));
            } catch (ClassNotFoundException | LinkageError | BeanInstantiationException failure) {
                throw new InvalidTestException(
                        spec.source(),
                        spec.className() + " cannot be created: " + Causes.describe(Causes.root(failure)),
                        failure);
            }
        }
    }

    Collection<ApplicationContextInitializer<ConfigurableApplicationContext>> all() {
        return initializers.values();
    }

    void checkFit(ConfigurableApplicationContext context) {
        initializers.forEach((spec, initializer) -> {
            Class<?> wanted = GenericTypeResolver.resolveTypeArgument(
                    initializer.getClass(), ApplicationContextInitializer.class);
            if (wanted != null && !wanted.isInstance(context)) {
                throw new InvalidTestException(
                        spec.source(),
                        spec.className() + " initializes a " + wanted.getSimpleName() + ", but the context is a "
                                + context.getClass().getSuperclass().getSimpleName()
                                + ". @WithWebApplication chooses the type.");
            }
        });
    }
}
