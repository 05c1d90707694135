package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A dependency that is on the class path: a jar, or the output of a module. There is one instance of each. */
public final class Artifact {

    private final String group;
    private final String name;
    private final String classifier;
    private final @Nullable Pom pom;
    private final List<ClassPathEntry> entries = new ArrayList<>();

    Artifact(String group, String name, String classifier, @Nullable Pom pom) {
        this.classifier = classifier;
        this.group = group;
        this.name = name;
        this.pom = pom;
    }

    /** Empty if no POM says. */
    public String group() {
        return group;
    }

    public String name() {
        return name;
    }

    /** Empty for the main jar. A jar with a classifier is an artifact of its own, under the same name. */
    String classifier() {
        return classifier;
    }

    public List<ClassPathEntry> entries() {
        return entries;
    }

    public boolean hasPom() {
        return pom != null;
    }

    public List<Dependency> dependencies() {
        return pom == null ? List.of() : pom.dependencies();
    }

    /** False for a starter that only lists dependencies. */
    public boolean hasClasses() {
        return entries.stream()
                .flatMap(entry -> entry.resources().stream())
                .anyMatch(file -> file.endsWith(".class") && !file.endsWith("module-info.class"));
    }

    boolean is(String otherGroup, String otherName) {
        return name.equals(otherName) && (group.isEmpty() || otherGroup.isEmpty() || group.equals(otherGroup));
    }

    List<Dependency> managed() {
        return pom == null ? List.of() : pom.managed();
    }

    /** How a POM would name it. Nothing if it has no POM of its own. */
    Optional<Dependency> asDependency() {
        return Optional.ofNullable(pom)
                .map(known -> new Dependency(
                        known.group(),
                        known.artifact(),
                        known.version(),
                        "jar",
                        classifier,
                        "compile",
                        false,
                        Set.of()));
    }

    /** Such as {@code gson-2.13.2.jar}. */
    @Override
    public String toString() {
        return entries.isEmpty() ? name : entries.get(0).name();
    }
}
