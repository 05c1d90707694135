package dev.conditiontest.internal.dependencies;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A POM as Maven reads it: with its parents, its properties, its default profiles and its dependency management. */
final class Pom {

    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");
    private static final int DEEPEST = 20;

    private final Poms poms;

    /** This POM first, and then its parents. */
    private final List<Xml> lineage;

    private final Map<String, String> properties = new HashMap<>();
    private @Nullable Map<String, Dependency> managed;
    private @Nullable List<Dependency> dependencies;

    Pom(List<Xml> lineage, Poms poms) {
        this.lineage = lineage;
        this.poms = poms;
        Xml own = lineage.get(0);
        for (String part : List.of("groupId", "artifactId", "version")) {
            String inherited = part.equals("artifactId") ? "" : own.text("parent", part);
            Stream.of("project.", "pom.", "")
                    .forEach(prefix ->
                            properties.put(prefix + part, own.text(part).isEmpty() ? inherited : own.text(part)));
            Stream.of("project.parent.", "parent.")
                    .forEach(prefix -> properties.put(prefix + part, own.text("parent", part)));
        }
        sections("properties")
                .flatMap(section -> section.children().stream())
                .forEach(property -> properties.putIfAbsent(property.name(), property.text()));
    }

    String group() {
        return resolve("${project.groupId}");
    }

    String artifact() {
        return resolve("${project.artifactId}");
    }

    List<Dependency> dependencies() {
        if (dependencies == null) {
            dependencies = byKey(sections("dependencies")).values().stream()
                    .map(dependency ->
                            managed(dependency.key()).map(dependency::managedBy).orElse(dependency))
                    .toList();
        }
        return dependencies;
    }

    Optional<Dependency> managed(String key) {
        if (managed == null) {
            Map<String, Dependency> all =
                    byKey(sections("dependencyManagement").flatMap(section -> section.all("dependencies").stream()));
            // Set first, so that BOMs which import each other come to an end.
            managed = all;
            for (Dependency bom : all.values().stream()
                    .filter(dependency -> dependency.scope().equals("import"))
                    .toList()) {
                poms.inRepository(bom.group(), bom.artifact(), bom.version()).ifPresent(imported -> {
                    imported.managed(key);
                    Map.copyOf(requireNonNull(imported.managed)).forEach(all::putIfAbsent);
                });
            }
        }
        return Optional.ofNullable(managed.get(key));
    }

    /** Nearest first: in each POM, those of its default profiles and then its own. */
    private Stream<Xml> sections(String name) {
        return lineage.stream()
                .flatMap(project -> Stream.concat(
                        project.all("profiles", "profile").stream()
                                .filter(profile -> profile.text("activation", "activeByDefault")
                                        .equals("true")),
                        Stream.of(project)))
                .flatMap(holder -> holder.all(name).stream());
    }

    private Map<String, Dependency> byKey(Stream<Xml> lists) {
        Map<String, Dependency> found = new LinkedHashMap<>();
        lists.flatMap(list -> list.all("dependency").stream())
                .map(this::dependency)
                .forEach(dependency -> found.putIfAbsent(dependency.key(), dependency));
        return found;
    }

    private Dependency dependency(Xml xml) {
        UnaryOperator<String> part = name -> resolve(xml.text(name));
        return new Dependency(
                part.apply("groupId"),
                part.apply("artifactId"),
                part.apply("version"),
                part.apply("type"),
                part.apply("classifier"),
                part.apply("scope"),
                part.apply("optional").equals("true"),
                xml.all("exclusions", "exclusion").stream()
                        .map(exclusion -> resolve(exclusion.text("groupId") + ":" + exclusion.text("artifactId")))
                        .collect(toSet()));
    }

    private String resolve(String text) {
        String resolved = text;
        for (int depth = 0;
                depth < DEEPEST && resolved.contains("${") && resolved.length() < Short.MAX_VALUE;
                depth++) {
            resolved = PROPERTY.matcher(resolved)
                    .replaceAll(name -> Matcher.quoteReplacement(properties.getOrDefault(name.group(1), name.group())));
        }
        return resolved;
    }
}
