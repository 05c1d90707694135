package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.JarPattern;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the POM of a module, or of a class path's entry. */
final class Poms implements DependencyFacts {
    private final Maven maven;
    private final Optional<Path> project;

    Poms(Maven maven, Optional<Path> project) {
        this.maven = maven;
        this.project = project;
    }

    @Override
    public Optional<Pom> ofTheModule() {
        return project.flatMap(this::ofModule);
    }

    @Override
    public List<Maven.Collected> collect(
            List<Dependency> dependencies, List<Dependency> managed, Map<String, String> versions, Set<String> leaves) {
        return maven.collect(dependencies, managed, versions, leaves);
    }

    @Override
    public Set<String> missing() {
        return maven.missingParents();
    }

    @Override
    public Optional<String> doubtAboutTheModule() {
        return project.flatMap(directory -> maven.doubtAbout(directory.resolve("pom.xml")));
    }

    /** Its {@code pom.xml}, or the POM that Gradle's {@code maven-publish} has generated. */
    private Optional<Pom> ofModule(Path project) {
        return Stream.concat(
                        Stream.of(project.resolve("pom.xml")),
                        Stream.ofNullable(project.resolve("build/publications")
                                        .toFile()
                                        .listFiles())
                                .flatMap(Arrays::stream)
                                .sorted()
                                .map(publication -> publication.toPath().resolve("pom-default.xml")))
                .filter(Files::isRegularFile)
                .findFirst()
                .flatMap(maven::readModule);
    }

    /** Beside the jar, in a sibling folder of Gradle's cache, in the module that it was built in, or in the jar. */
    @Override
    public Optional<Pom> of(ClassPathEntry entry) {
        return Repositories.pomNear(entry.path())
                .flatMap(this::published)
                .or(() -> ModuleLayout.moduleOf(entry).flatMap(this::ofModule))
                .or(() -> inside(entry));
    }

    private Optional<Pom> published(Path file) {
        try {
            return maven.readPublished(file, Files.readAllBytes(file));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** A shaded jar has the POMs of all that it swallowed. */
    private Optional<Pom> inside(ClassPathEntry entry) {
        String ending = "/" + JarPattern.artifactOf(entry.name()) + "/pom.xml";
        return (entry.isJar() ? entry.resources() : List.<String>of())
                .stream()
                        .filter(name -> name.startsWith("META-INF/maven/") && name.endsWith(ending))
                        .findFirst()
                        .flatMap(name -> maven.readPublished(entry.path(), entry.read(name)));
    }
}
