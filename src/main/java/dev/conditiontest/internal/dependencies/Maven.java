package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.classpath.ClassPath;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Maven's own reading of POMs and collecting of dependencies, for one class path. It downloads nothing. */
public interface Maven {
    /** The POM of a module, as its own build sees it. Nothing if Maven cannot read the file. */
    Optional<Pom> readModule(Path file);

    /** The same for a published POM. The file is the POM, or the jar that the content comes from. */
    Optional<Pom> readPublished(Path file, byte[] content);

    /**
     * What a project with these dependencies gets, nearest first. The POMs that were read before stand for their
     * coordinates.
     *
     * @param versions by {@code group:artifact}, in place of whatever a POM asks for
     * @param leaves by {@code group:artifact}, those that are listed but bring nothing
     */
    List<Collected> collect(
            List<Dependency> dependencies, List<Dependency> managed, Map<String, String> versions, Set<String> leaves);

    /** The parents and BOMs that some POM named and that were not found. */
    Set<String> missingParents();

    /** Why the running build may give the module, which has been read, other dependencies. */
    Optional<String> doubtAbout(Path moduleFile);

    /** The places that were searched. */
    Repositories repositories();

    /**
     * One artifact, where Maven keeps it.
     *
     * @param broughtBy the artifact that brings it there, or empty for a direct dependency
     * @param requires as {@code group:artifact}, less what is excluded on the way to it
     */
    record Collected(Dependency dependency, int depth, String broughtBy, Set<String> requires, boolean hasPom) {}

    /** Gives the bundled Maven a class path and the directory of the module that is being built. */
    interface Factory {
        Maven open(ClassPath classPath, Optional<Path> project);
    }
}
