package dev.conditiontest.internal.classpath;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.buildtool.GradleBuild;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The output of the module that a test belongs to, whichever tool built it.
 *
 * @param project the module's directory, if a build file says that it is one
 * @param main the directories, or the jar, of its main classes and resources
 * @param test the same for its tests
 */
public record ModuleLayout(Optional<Path> project, List<ClassPathEntry> main, List<ClassPathEntry> test) {

    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");
    private static final Pattern GRADLE_OUTPUT =
            Pattern.compile("(.*)/build/(classes/[^/]+/[^/]+|resources/[^/]+|libs/[^/]+\\.jar)");
    private static final Pattern OWN_JAR = Pattern.compile("(target|build/libs)/[^/]+\\.jar");
    private static final Pattern TEST_OUTPUT =
            Pattern.compile("((^|[/_.-])test|[a-z]Test)(s|-classes|Fixtures)?(/|$)|-(tests|test-fixtures)\\.jar$");

    public static ModuleLayout of(Class<?> testClass) {
        ClassPath classPath = ClassPath.of(testClass);
        Optional<ClassPathEntry> home = classPath.entryOf(testClass.getName());
        if (home.isEmpty()) {
            return new ModuleLayout(Optional.empty(), List.of(), List.of());
        }
        Path tests = home.get().path();
        Optional<GradleBuild> gradle = GradleBuild.current().filter(build -> isAmong(home.get(), build.paths("test")));
        if (gradle.isPresent()) {
            return new ModuleLayout(
                    gradle.get().paths("project").stream().findFirst(),
                    among(classPath, gradle.get().paths("main")),
                    among(classPath, gradle.get().paths("test")));
        }
        Optional<Path> project = projectOf(tests);
        Path root = project.orElse(requireNonNullElse(tests.getParent(), tests));
        Map<Boolean, List<ClassPathEntry>> byUse = classPath.entries().stream()
                .filter(entry -> entry.path().startsWith(root)
                        && (!entry.isJar()
                                || OWN_JAR.matcher(slashed(root.relativize(entry.path())))
                                        .matches())
                        && projectOf(entry.path()).equals(project))
                .collect(Collectors.partitioningBy(entry -> entry.path().equals(tests)
                        || TEST_OUTPUT
                                .matcher(slashed(root.relativize(entry.path())))
                                .find()));
        return new ModuleLayout(project, requireNonNull(byUse.get(false)), requireNonNull(byUse.get(true)));
    }

    /** The module whose output this is. A Gradle subproject need not have a build file of its own. */
    public static Optional<Path> projectOf(Path output) {
        Matcher gradle = GRADLE_OUTPUT.matcher(slashed(output));
        return gradle.matches()
                ? Optional.of(output.getFileSystem().getPath(gradle.group(1)))
                : Stream.iterate(output, Objects::nonNull, Path::getParent)
                        .filter(directory ->
                                BUILD_FILES.stream().anyMatch(name -> Files.exists(directory.resolve(name))))
                        .findFirst();
    }

    /** The module that built the entry. A jar that merely lies below a project, as in a local repository, has none. */
    public static Optional<Path> moduleOf(ClassPathEntry entry) {
        return projectOf(entry.path())
                .filter(project -> !entry.isJar()
                        || OWN_JAR.matcher(slashed(project.relativize(entry.path())))
                                .matches());
    }

    public List<ClassPathEntry> all() {
        return Stream.concat(main.stream(), test.stream()).toList();
    }

    /** Whether our Gradle plugin has described this module. */
    public boolean isFromTheGradlePlugin() {
        return GradleBuild.current()
                .filter(build -> test.stream().anyMatch(entry -> isAmong(entry, build.paths("test"))))
                .isPresent();
    }

    private static List<ClassPathEntry> among(ClassPath classPath, List<Path> paths) {
        return classPath.entries().stream()
                .filter(entry -> isAmong(entry, paths))
                .toList();
    }

    private static boolean isAmong(ClassPathEntry entry, List<Path> paths) {
        return paths.contains(GradleBuild.pathOf(entry.path().toString()));
    }

    private static String slashed(Path path) {
        return path.toString().replace('\\', '/');
    }
}
