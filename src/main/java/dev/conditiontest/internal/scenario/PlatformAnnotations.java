package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithJavaVersion;
import dev.conditiontest.WithJndi;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.internal.classpath.ClassPathChange;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.boot.system.JavaVersion;

/** Reads the annotations that say what the application runs on. */
final class PlatformAnnotations {

    private PlatformAnnotations() {}

    static Platform read(TestAnnotations annotations, ClassPathChange change) {
        boolean isWhole = ConfigurationAnnotations.isWholeApplication(annotations);
        return new Platform(
                isWhole,
                readWebType(annotations, change).or(() -> isWhole ? Optional.empty() : Optional.of(WebType.NONE)),
                annotations
                        .nearest(WithWebApplication.class)
                        .map(use -> use.annotation().war())
                        .orElse(true),
                readJavaVersion(annotations),
                readJndiNames(annotations));
    }

    private static Optional<WebType> readWebType(TestAnnotations annotations, ClassPathChange change) {
        return annotations.nearest(WithWebApplication.class).map(use -> {
            WebType type = WebType.valueOf(use.annotation().value().name());
            type.missingClass(annotations.testClass(), change).ifPresent(missing -> {
                throw use.mistake("a " + type + " application needs " + missing
                        + ", which is absent or excluded. It takes "
                        + (type == WebType.SERVLET ? "spring-web, spring-test and the Servlet API" : "spring-webflux")
                        + " on the test class path.");
            });
            return type;
        });
    }

    private static Optional<String> readJavaVersion(TestAnnotations annotations) {
        return annotations.nearest(WithJavaVersion.class).map(use -> {
            String version = String.valueOf(use.annotation().value());
            List<String> known = Arrays.stream(JavaVersion.values())
                    .map(JavaVersion::toString)
                    .toList();
            if (!known.contains(version)) {
                throw use.mistake("this version of Spring Boot does not know Java " + version + ". It knows "
                        + String.join(", ", known) + ".");
            }
            return version;
        });
    }

    private static Optional<Set<String>> readJndiNames(TestAnnotations annotations) {
        List<AnnotationUse<WithJndi>> all = annotations.all(WithJndi.class);
        for (AnnotationUse<WithJndi> use : all) {
            if (Arrays.stream(use.annotation().value()).anyMatch(String::isBlank)) {
                throw use.mistake("one of its names is empty.");
            }
        }
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(all.stream()
                        .flatMap(use -> Arrays.stream(use.annotation().value()))
                        .map(String::strip)
                        .collect(Collectors.toUnmodifiableSet()));
    }
}
