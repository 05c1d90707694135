package dev.conditiontest.internal.spring.declarations;

import java.lang.reflect.Method;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;

/** Finds {@code @Bean} methods by reflection. */
public final class BeanMethods {

    private BeanMethods() {}

    public static Method find(String declaringClass, String name, ClassLoader loader) throws ClassNotFoundException {
        for (Method method : ReflectionUtils.getDeclaredMethods(Class.forName(declaringClass, false, loader))) {
            if (method.getName().equals(name)
                    && !method.isBridge()
                    && AnnotatedElementUtils.hasAnnotation(method, Bean.class)) {
                return method;
            }
        }
        throw new IllegalStateException("No bean method " + declaringClass + "#" + name);
    }
}
