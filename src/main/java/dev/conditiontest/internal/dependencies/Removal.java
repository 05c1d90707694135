package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What goes from a class path with a dependency.
 *
 * @param gone each artifact, with the reason
 * @param unknown the jars, parents and BOMs whose POM was not found, or could not be read
 */
public record Removal(Map<Artifact, String> gone, List<String> unknown) {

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
                        + String.join(", ", unknown) + ", so what "
                        + (unknown.size() == 1 ? "it requires" : "they require") + " is unknown.");
        return Stream.concat(
                        gone.entrySet().stream().map(entry -> entry.getKey() + " is gone: " + entry.getValue() + "."),
                        doubt)
                .toList();
    }
}
