package dev.conditiontest.internal.dependencies;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import dev.conditiontest.internal.buildtool.Commands;
import dev.conditiontest.internal.buildtool.GradleBuild;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Puts other versions of libraries on a class path, from what this machine has downloaded already. */
public final class Overrides {

    private final ClassPath classPath;
    private final DependencyGraph graph;
    private final Repositories repositories;

    private final List<ClassPathEntry> entries;
    private final Set<String> added = new HashSet<>();
    private final List<String> explanation = new ArrayList<>();

    /** An artifact in one version. */
    public record Coordinates(String group, String artifact, String version) {

        /** Nothing unless the text is {@code group:artifact:version}. */
        public static Optional<Coordinates> parse(String text) {
            String[] parts = text.split(":", -1);
            return parts.length == 3 && Arrays.stream(parts).allMatch(Repositories::isCoordinate)
                    ? Optional.of(new Coordinates(parts[0], parts[1], parts[2]))
                    : Optional.empty();
        }

        public String withoutVersion() {
            return group + ":" + artifact;
        }

        @Override
        public String toString() {
            return withoutVersion() + ":" + version;
        }
    }

    /** A jar is not on this machine. The message says how to fetch it. */
    public static final class NotDownloaded extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotDownloaded(String message) {
            super(message);
        }
    }

    /** The wanted ones are all that will be applied: none of them is added in the version that another requires. */
    public Overrides(Class<?> testClass, Collection<Coordinates> wanted) {
        this.classPath = ClassPath.of(testClass);
        this.graph = DependencyGraph.of(classPath, testClass);
        this.repositories = graph.maven().repositories();
        this.entries = new ArrayList<>(classPath.entries());
        wanted.forEach(coordinates -> added.add(coordinates.withoutVersion()));
    }

    public void apply(Coordinates wanted) {
        Map<String, Path> fromGradle = fetchedByGradle(wanted);
        ClassPathEntry jar = Optional.ofNullable(fromGradle.remove(wanted.withoutVersion()))
                .map(classPath::jar)
                .orElse(null);
        boolean isFromGradle = jar != null;
        if (jar == null) {
            jar = jar(wanted, "", wanted);
        }
        List<ClassPathEntry> replaced = graph.find(wanted.group(), wanted.artifact()).stream()
                .flatMap(artifact -> artifact.entries().stream())
                .toList();
        int place = replaced.isEmpty() ? entries.size() : entries.indexOf(replaced.get(0));
        entries.removeAll(replaced);
        entries.add(Math.min(place, entries.size()), jar);
        explanation.add(jar.name()
                + (replaced.isEmpty()
                        ? " is added."
                        : " takes the place of " + replaced.get(0).name() + "."));
        if (isFromGradle) {
            fromGradle.forEach((key, file) -> addIfAbsent(key, file, wanted));
        } else {
            addRequired(wanted);
        }
    }

    public ClassPath classPath() {
        return classPath.with(entries);
    }

    public List<String> explanation() {
        return List.copyOf(explanation);
    }

    /** The jars that our Gradle plugin has resolved for the artifact, by {@code group:artifact}. */
    private static Map<String, Path> fetchedByGradle(Coordinates wanted) {
        Map<String, Path> jars = new LinkedHashMap<>();
        for (List<String> line :
                GradleBuild.current().map(build -> build.lines("override")).orElse(List.of())) {
            if (line.get(0).equals(wanted.toString())) {
                jars.putIfAbsent(line.get(1), Path.of(line.get(2)));
            }
        }
        return jars;
    }

    private void addIfAbsent(String key, Path file, Coordinates wanted) {
        if (graph.named(key).isEmpty() && added.add(key)) {
            ClassPathEntry jar = classPath.jar(file);
            entries.add(jar);
            explanation.add(jar.name() + " is added: " + wanted.artifact() + " requires it.");
        }
    }

    /** What is there already stays, with all that it brought. */
    private void addRequired(Coordinates wanted) {
        Set<String> present = Stream.concat(
                        added.stream(),
                        graph.artifacts().stream()
                                .flatMap(artifact -> artifact.asDependency().stream())
                                .map(Dependency::key))
                .collect(toCollection(HashSet::new));
        present.remove(wanted.withoutVersion());
        Map<String, String> versions = graph.artifacts().stream()
                .flatMap(artifact -> artifact.asDependency().stream())
                .filter(known -> present.contains(known.key()))
                .collect(toMap(Dependency::key, Dependency::version, (first, second) -> first));
        for (Maven.Collected node : graph.maven()
                .collect(
                        List.of(Dependency.on(wanted.group(), wanted.artifact(), wanted.version())),
                        List.of(),
                        versions,
                        present)) {
            Dependency dependency = node.dependency();
            Coordinates required = new Coordinates(dependency.group(), dependency.artifact(), dependency.version());
            boolean isNew = node.depth() > 1
                    && graph.find(required.group(), required.artifact()).isEmpty()
                    && added.add(dependency.key()
                            + (dependency.classifier().isEmpty() ? "" : ":" + dependency.classifier()));
            if (isNew && !dependency.type().equals("pom")) {
                ClassPathEntry jar = jar(required, dependency.classifier(), wanted);
                entries.add(jar);
                explanation.add(jar.name() + " is added: " + node.broughtBy() + " requires it.");
            }
            if ((isNew || node.depth() == 1) && !node.hasPom()) {
                explanation.add("No POM was found for " + required + ", so what it requires is unknown.");
            }
        }
    }

    private ClassPathEntry jar(Coordinates jar, String classifier, Coordinates wanted) {
        return repositories
                .find(
                        jar.group(),
                        jar.artifact(),
                        jar.version(),
                        (classifier.isEmpty() ? "" : "-" + classifier) + ".jar")
                .map(classPath::jar)
                .orElseThrow(() -> new NotDownloaded(jar
                        + (jar.equals(wanted) ? "" : ", which " + wanted + " requires,") + " is not in "
                        + repositories.describe() + ", and a test downloads nothing. "
                        + Commands.toFetch(wanted.group(), wanted.artifact(), wanted.version())));
    }
}
