package dev.conditiontest.internal.dependencies;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What goes from a class path with a dependency.
 *
 * @param gone each artifact, with the reason
 * @param unknown the jars whose POM was not found
 */
public record Removal(Map<Artifact, String> gone, List<Artifact> unknown) {

    public List<ClassPathEntry> entries() {
        return gone.keySet().stream()
                .flatMap(artifact -> artifact.entries().stream())
                .toList();
    }

    /** A line for each artifact. */
    public List<String> explanation() {
        Stream<String> doubt = unknown.isEmpty()
                ? Stream.empty()
                : Stream.of("No POM was found for "
                        + unknown.stream().map(Artifact::toString).collect(joining(", ")) + ", so what "
                        + (unknown.size() == 1 ? "it requires" : "they require") + " is unknown.");
        return Stream.concat(
                        gone.entrySet().stream().map(entry -> entry.getKey() + " is gone: " + entry.getValue() + "."),
                        doubt)
                .toList();
    }
}
