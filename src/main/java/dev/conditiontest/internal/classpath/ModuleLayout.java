package dev.conditiontest.internal.classpath;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The class directories of the module that a test belongs to, whichever tool built them.
 *
 * @param project the directory of the module's build file, if one was found
 * @param main the directories of its main classes and resources
 * @param test the directories of its test classes and resources
 */
public record ModuleLayout(Optional<Path> project, List<ClassPathEntry> main, List<ClassPathEntry> test) {

    private static final List<String> BUILD_FILES = List.of("pom.xml", "build.gradle", "build.gradle.kts");
    private static final Pattern TEST_OUTPUT = Pattern.compile("(^|[/_.-])test(s|-classes|Fixtures)?(/|$)");

    public static ModuleLayout of(Class<?> testClass) {
        ClassPath classPath = ClassPath.of(testClass);
        Optional<ClassPathEntry> home = classPath.entryOf(testClass.getName());
        if (home.isEmpty()) {
            return new ModuleLayout(Optional.empty(), List.of(), List.of());
        }
        Path tests = home.get().path();
        Optional<Path> project = projectOf(tests);
        Path root = project.orElse(requireNonNullElse(tests.getParent(), tests));
        Map<Boolean, List<ClassPathEntry>> byUse = classPath.entries().stream()
                .filter(entry -> !entry.isJar()
                        && entry.path().startsWith(root)
                        && projectOf(entry.path()).equals(project))
                .collect(Collectors.partitioningBy(entry -> entry.path().equals(tests)
                        || TEST_OUTPUT
                                .matcher(
                                        root.relativize(entry.path()).toString().replace('\\', '/'))
                                .find()));
        return new ModuleLayout(project, requireNonNull(byUse.get(false)), requireNonNull(byUse.get(true)));
    }

    public List<ClassPathEntry> all() {
        return Stream.concat(main.stream(), test.stream()).toList();
    }

    private static Optional<Path> projectOf(Path output) {
        return Stream.iterate(output, Objects::nonNull, Path::getParent)
                .filter(directory -> BUILD_FILES.stream().anyMatch(name -> Files.exists(directory.resolve(name))))
                .findFirst();
    }
}
