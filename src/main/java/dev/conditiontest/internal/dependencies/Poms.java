package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.JarPattern;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the POMs of a class path's entries, and the parents and BOMs that those name. */
final class Poms {

    private static final int MOST_PARENTS = 30;

    private final Repositories repositories;
    private final Map<Path, Optional<Pom>> byFile = new HashMap<>();

    Poms(Repositories repositories) {
        this.repositories = repositories;
    }

    /** Beside the jar, in a sibling folder of Gradle's cache, in the module that it was built in, or in the jar. */
    Optional<Pom> of(ClassPathEntry entry) {
        return Repositories.pomNear(entry.path())
                .flatMap(this::read)
                .or(() -> ModuleLayout.moduleOf(entry).flatMap(project -> read(project.resolve("pom.xml"))))
                .or(() -> inside(entry));
    }

    Optional<Pom> inRepository(String group, String artifact, String version) {
        return repositories.find(group, artifact, version, ".pom").flatMap(this::read);
    }

    Optional<Pom> read(Path file) {
        return byFile.computeIfAbsent(
                file, key -> Xml.read(file).map(project -> withParents(project, Optional.of(file))));
    }

    /** A shaded jar has the POMs of all that it swallowed. */
    private Optional<Pom> inside(ClassPathEntry entry) {
        String ending = "/" + JarPattern.artifactOf(entry.name()) + "/pom.xml";
        return (entry.isJar() ? entry.resources() : List.<String>of())
                .stream()
                        .filter(name -> name.startsWith("META-INF/maven/") && name.endsWith(ending))
                        .findFirst()
                        .flatMap(name -> Xml.parse(entry.read(name)))
                        .map(project -> withParents(project, Optional.empty()));
    }

    private Pom withParents(Xml project, Optional<Path> location) {
        List<Xml> lineage = new ArrayList<>(List.of(project));
        for (Optional<Path> file = parentOf(project, location); file.isPresent() && lineage.size() < MOST_PARENTS; ) {
            Optional<Xml> parent = Xml.read(file.get());
            parent.ifPresent(lineage::add);
            Optional<Path> read = file;
            file = parent.flatMap(found -> parentOf(found, read));
        }
        return new Pom(lineage, this);
    }

    private Optional<Path> parentOf(Xml project, Optional<Path> location) {
        return project.all("parent").stream()
                .findFirst()
                .flatMap(parent -> location.filter(file -> file.endsWith("pom.xml"))
                        .map(file -> file.resolveSibling(
                                        parent.all("relativePath").isEmpty() ? ".." : parent.text("relativePath"))
                                .normalize())
                        .map(file -> Files.isDirectory(file) ? file.resolve("pom.xml") : file)
                        .filter(file -> Xml.read(file)
                                .filter(found -> found.text("artifactId").equals(parent.text("artifactId")))
                                .isPresent())
                        .or(() -> repositories.find(
                                parent.text("groupId"), parent.text("artifactId"), parent.text("version"), ".pom")));
    }
}
