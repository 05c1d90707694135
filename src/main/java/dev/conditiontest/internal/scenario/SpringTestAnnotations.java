package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.Linking;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.commons.support.AnnotationSupport;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Refuses the annotations that only Spring's test extension reads, on a test that runs without it. */
final class SpringTestAnnotations {
    private static final String EXTENSION = "org.springframework.test.context.junit.jupiter.SpringExtension";

    /** By the simple names of Spring's annotations, which have moved between packages. */
    private static final Map<String, String> INSTEAD = Map.of(
            "TestPropertySources?|PropertyMapping", "@WithProperty",
            "DynamicPropertySource|ServiceConnection", "@WithProperty(factory = …)",
            "ActiveProfiles", "@WithProfile",
            "BeanOverride|Mockito(Spy)?Beans|(Mock|Spy)Beans?", "@WithBean",
            "ImportAutoConfiguration", "@WithAutoConfiguration",
            "Context(Configuration|Hierarchy)|Import", "@WithConfiguration",
            "ContextCustomizerFactories", "@WithInitializer",
            "WebAppConfiguration", "@WithWebApplication",
            "Sql(Group)?|TestExecutionListeners|RecordApplicationEvents",
                    "a @BeforeEach method that takes the context");

    private static final ClassValue<Optional<Ignored>> IGNORED = new ClassValue<>() {
        @Override
        protected Optional<Ignored> computeValue(Class<?> type) {
            return elementsOf(type).flatMap(SpringTestAnnotations::ignoredOn).findFirst();
        }
    };

    private record Ignored(String source, String instead) {}

    private SpringTestAnnotations() {}

    /** A test class that is one of its own configurations has its annotations read by the context. */
    static void refuse(TestAnnotations annotations, Set<String> configurations) {
        annotations
                .classes()
                .filter(type -> !configurations.contains(type.getName()))
                .flatMap(type -> IGNORED.get(type).stream())
                .findFirst()
                .filter(ignored -> !hasSpringExtension(annotations))
                .ifPresent(ignored -> {
                    throw new InvalidTestException(
                            ignored.source(),
                            "only Spring's test extension reads it, so it would do nothing here. Use "
                                    + ignored.instead() + ".");
                });
    }

    static boolean hasSpringExtension(TestAnnotations annotations) {
        return annotations
                .classes()
                .flatMap(SpringTestAnnotations::elementsOf)
                .anyMatch(SpringTestAnnotations::registersSpring);
    }

    private static Stream<AnnotatedElement> elementsOf(Class<?> type) {
        return Stream.of(
                        Optional.of(new AnnotatedElement[] {type}),
                        Linking.attempt(type::getDeclaredFields),
                        Linking.attempt(type::getDeclaredMethods))
                .flatMap(Optional::stream)
                .flatMap(Arrays::stream);
    }

    private static Stream<Ignored> ignoredOn(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .filter(written -> !written.annotationType().getName().startsWith("org.junit.")
                        && !TestAnnotations.isOurs(written.annotationType()))
                .flatMap(written -> MergedAnnotations.from(written).stream()
                        .map(MergedAnnotation::getType)
                        .filter(type -> type.getName().startsWith("org.springframework."))
                        .flatMap(type -> INSTEAD.entrySet().stream()
                                .filter(known -> type.getSimpleName().matches(known.getKey())))
                        .map(known -> new Ignored(
                                "@" + written.annotationType().getSimpleName() + " on " + AnnotationUse.nameOf(element),
                                known.getValue())));
    }

    private static boolean registersSpring(AnnotatedElement element) {
        return (element instanceof Field field && field.getType().getName().equals(EXTENSION))
                || AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class).stream()
                        .flatMap(extensions -> Arrays.stream(extensions.value()))
                        .anyMatch(extension -> extension.getName().equals(EXTENSION));
    }
}
