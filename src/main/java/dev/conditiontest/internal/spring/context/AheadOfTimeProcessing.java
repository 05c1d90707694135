package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.function.Consumer;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.beans.BeanUtils;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.javapoet.ClassName;
import org.springframework.util.ClassUtils;

/** Has Spring generate the code for a context, as a build for a native image does, and throws it away. */
final class AheadOfTimeProcessing {
    private AheadOfTimeProcessing() {}

    /** By reflection, since the class that generates names has another name from Spring 7.1 on. */
    static Consumer<GenericApplicationContext> prepare() {
        Constructor<?> constructor = Arrays.stream(DefaultGenerationContext.class.getConstructors())
                .filter(any -> any.getParameterCount() == 2)
                .findFirst()
                .orElseThrow();
        Object names = BeanUtils.instantiateClass(
                requireNonNull(
                        ClassUtils.getConstructorIfAvailable(constructor.getParameterTypes()[0], ClassName.class)),
                ClassName.get("application", "Application"));
        GenerationContext generation =
                (GenerationContext) BeanUtils.instantiateClass(constructor, names, new InMemoryGeneratedFiles());
        ApplicationContextAotGenerator generator = new ApplicationContextAotGenerator();
        return context -> generator.processAheadOfTime(context, generation);
    }
}
