package dev.conditiontest.internal.dependencies;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a build says of the artifacts on a class path: Maven with its POMs, or Gradle through our plugin. */
interface DependencyFacts {
    /** Of the module that the test belongs to. */
    Optional<Pom> ofTheModule();

    Optional<Pom> of(ClassPathEntry entry);

    /** As {@link Maven#collect} does. */
    List<Maven.Collected> collect(
            List<Dependency> dependencies, List<Dependency> managed, Map<String, String> versions, Set<String> leaves);

    /** What the build names, and could not be read. */
    Set<String> missing();

    /** Why the module may require more than it is known to, with what to do about that. */
    Optional<String> doubtAboutTheModule();
}
