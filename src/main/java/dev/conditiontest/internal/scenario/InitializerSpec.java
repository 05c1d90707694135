package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithInitializer;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An initializer that {@code @WithInitializer} names. */
public record InitializerSpec(String className, String source) {

    static List<InitializerSpec> read(TestAnnotations annotations) {
        Map<Class<?>, InitializerSpec> initializers = new LinkedHashMap<>();
        for (AnnotationUse<WithInitializer> use : annotations.all(WithInitializer.class)) {
            if (use.annotation().value().length == 0) {
                throw use.mistake("it names no initializer.");
            }
            for (Class<?> type : use.annotation().value()) {
                if (Modifier.isAbstract(type.getModifiers())
                        || Arrays.stream(type.getDeclaredConstructors())
                                .noneMatch(constructor -> constructor.getParameterCount() == 0)) {
                    throw use.mistake(type.getName()
                            + " cannot be created. It must be a concrete class, static if it is nested, with a"
                            + " constructor that has no parameters.");
                }
                initializers.putIfAbsent(type, new InitializerSpec(type.getName(), use.source()));
            }
        }
        return List.copyOf(initializers.values());
    }
}
