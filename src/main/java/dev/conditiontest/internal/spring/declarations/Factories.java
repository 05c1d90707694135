package dev.conditiontest.internal.spring.declarations;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.UrlResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** One line of a {@code META-INF/spring.factories}, for one of the classes that it lists. */
public record Factories(String key, String className) {

    public static final String FILE = "META-INF/spring.factories";

    /** Spring's own loader gives instances, and only for a key that is a class. */
    public static List<Factories> read(ClassLoader loader) {
        return loader.resources(FILE)
                .flatMap(url -> read(new UrlResource(url)))
                .distinct()
                .toList();
    }

    public static Stream<Factories> read(Resource file) {
        try {
            return PropertiesLoaderUtils.loadProperties(file).entrySet().stream()
                    .flatMap(line -> Arrays.stream(line.getValue().toString().split(",", -1))
                            .filter(name -> !name.isBlank())
                            .map(name -> new Factories(line.getKey().toString().strip(), name.strip())));
        } catch (IOException | IllegalArgumentException unreadable) {
            return Stream.empty();
        }
    }

    /** Whether a {@code SpringApplication} calls the class before the first condition. */
    public boolean runsAtStartUp() {
        return key.matches("org\\.springframework\\..*\\." + "(EnvironmentPostProcessor|ApplicationContextInitializer"
                + "|ApplicationListener|SpringApplicationRunListener)");
    }
}
