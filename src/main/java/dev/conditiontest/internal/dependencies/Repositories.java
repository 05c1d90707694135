package dev.conditiontest.internal.dependencies;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The places on this machine where build tools keep what they have downloaded. */
public final class Repositories {

    private static final String GRADLE_FILES = "files-2.1";
    private static final Pattern SEGMENT = Pattern.compile("(?!.*\\.\\.)\\w[\\w.+-]*");

    private final Set<Path> maven = new LinkedHashSet<>();
    private final Set<Path> gradle = new LinkedHashSet<>();

    /** The jars of the class path show where the build's own repository is, whatever put it there. */
    public Repositories(ClassPath classPath, List<Path> fromSettings) {
        Stream.of("maven.repo.local", "localRepository")
                .map(System::getProperty)
                .filter(Objects::nonNull)
                .map(Path::of)
                .forEach(maven::add);
        classPath.entries().stream()
                .filter(ClassPathEntry::isJar)
                .map(ClassPathEntry::path)
                .forEach(this::addHomeOf);
        Path home = Path.of(System.getProperty("user.home"));
        maven.addAll(fromSettings);
        maven.add(home.resolve(".m2/repository"));
        List.copyOf(maven).forEach(this::addPartsOfASplitRepository);
        gradle.add(Optional.ofNullable(System.getenv("GRADLE_USER_HOME"))
                .map(Path::of)
                .orElse(home.resolve(".gradle"))
                .resolve("caches/modules-2/" + GRADLE_FILES));
    }

    static boolean isCoordinate(String part) {
        return SEGMENT.matcher(part).matches();
    }

    /** The POM beside a jar, or in a sibling of its folder, where Gradle's cache has it. */
    static Optional<Path> pomNear(Path jar) {
        Path folder = jar.getParent();
        String name = String.valueOf(jar.getFileName());
        if (folder == null || folder.getParent() == null || !name.endsWith(".jar")) {
            return Optional.empty();
        }
        // With a classifier or a snapshot's time stamp, only the folders above give the POM's name.
        List<String> names = Stream.concat(
                        Stream.of(name.replaceFirst("\\.jar$", ".pom")),
                        Stream.of(folder, folder.getParent())
                                .filter(version -> version.getParent() != null)
                                .map(version ->
                                        version.getParent().getFileName() + "-" + version.getFileName() + ".pom"))
                .toList();
        return names.stream()
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .or(() -> names.stream()
                        .flatMap(pom -> inSubfolders(folder.resolve("..").normalize(), pom).stream())
                        .findFirst());
    }

    /** The ending is what follows the version in the file's name. */
    public Optional<Path> find(String group, String artifact, String version, String ending) {
        if (!Stream.of(group, artifact, version).allMatch(Repositories::isCoordinate)) {
            return Optional.empty();
        }
        String file = artifact + "-" + version + ending;
        return maven.stream()
                .map(root -> root.resolve(Path.of(group.replace('.', '/'), artifact, version, file)))
                .filter(Files::isRegularFile)
                .findFirst()
                .or(() -> gradle.stream()
                        .flatMap(root -> inSubfolders(root.resolve(Path.of(group, artifact, version)), file).stream())
                        .findFirst());
    }

    /** The versions whose POM has been downloaded. */
    public List<String> versionsOf(String group, String artifact) {
        return !isCoordinate(group) || !isCoordinate(artifact)
                ? List.of()
                : Stream.concat(
                                maven.stream().map(root -> root.resolve(Path.of(group.replace('.', '/'), artifact))),
                                gradle.stream().map(root -> root.resolve(Path.of(group, artifact))))
                        .flatMap(folder -> Stream.ofNullable(folder.toFile().list()))
                        .flatMap(Arrays::stream)
                        .distinct()
                        .filter(version ->
                                find(group, artifact, version, ".pom").isPresent())
                        .toList();
    }

    String describe() {
        return Stream.concat(maven.stream(), gradle.stream())
                .filter(Files::isDirectory)
                .map(Path::toString)
                .collect(joining(", "));
    }

    /**
     * Maven 3.9 can keep what it has installed apart from what it has downloaded, and releases apart from snapshots.
     */
    private void addPartsOfASplitRepository(Path root) {
        for (String part : List.of("installed", "cached")) {
            Stream.of("", "releases", "snapshots")
                    .map(policy -> root.resolve(part).resolve(policy))
                    .filter(Files::isDirectory)
                    .forEach(maven::add);
        }
    }

    private void addHomeOf(Path jar) {
        String path = jar.toString().replace('\\', '/');
        if (path.contains("/" + GRADLE_FILES + "/")) {
            gradle.add(Path.of(path.substring(0, path.indexOf(GRADLE_FILES) + GRADLE_FILES.length())));
        } else if (path.contains("/org/springframework/")) {
            maven.add(Path.of(path.substring(0, path.lastIndexOf("/org/springframework/"))));
        }
    }

    private static Optional<Path> inSubfolders(Path parent, String file) {
        return Stream.ofNullable(parent.toFile().listFiles())
                .flatMap(Arrays::stream)
                .map(folder -> folder.toPath().resolve(file))
                .filter(Files::isRegularFile)
                .sorted()
                .findFirst();
    }
}
