package dev.conditiontest.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/** Exclusions match whole names and segments, never mere prefixes. */
@PropertyDefaults(tries = 300)
class ExclusionProperties {

    /** Few letters, so that names are often prefixes of each other. */
    @Provide
    Arbitrary<List<String>> segments() {
        return Arbitraries.strings()
                .withChars("ab")
                .ofMinLength(1)
                .ofMaxLength(2)
                .list()
                .ofMinSize(1)
                .ofMaxSize(3);
    }

    @Property(seed = "1")
    void aPackageTakesItsSubpackagesByWholeSegments(
            @ForAll("segments") List<String> excluded, @ForAll("segments") List<String> other) {
        boolean below = other.size() >= excluded.size()
                && other.subList(0, excluded.size()).equals(excluded);
        assertThat(Exclusion.ofPackage(String.join(".", excluded)).hides(String.join("/", other) + "/Type.class"))
                .isEqualTo(below);
    }

    @Property(seed = "2")
    void aClassTakesItsNestedClassesOnly(
            @ForAll("segments") List<String> excluded, @ForAll("segments") List<String> other) {
        boolean nested = other.size() >= excluded.size()
                && other.subList(0, excluded.size()).equals(excluded);
        Exclusion exclusion = Exclusion.ofClass("p." + String.join("$", excluded));
        assertThat(exclusion.hides("p/" + String.join("$", other) + ".class")).isEqualTo(nested);
        assertThat(exclusion.hides("p/" + String.join("$", other) + ".txt")).isFalse();
    }

    @Property(seed = "3")
    void anArtifactNameMatchesAnyVersionOfItselfOnly(
            @ForAll("segments") List<String> pattern, @ForAll("segments") List<String> artifact) {
        String name = String.join("-", artifact);
        for (String file : List.of(name + ".jar", name + "-1.2.jar", name + "-2.0-SNAPSHOT.jar")) {
            assertThat(JarPattern.of(String.join("-", pattern)).test(file)).isEqualTo(pattern.equals(artifact));
            assertThat(JarPattern.artifactOf(file)).isEqualTo(name);
        }
    }

    @Property(seed = "4")
    void aGlobMatchesAsTheFileSystemsDoes(
            @ForAll("segments") List<String> pattern, @ForAll("segments") List<String> artifact) {
        String glob = String.join("*", pattern).replace("bb", "?.") + ".jar";
        String file = String.join(".", artifact) + ".jar";
        assertThat(JarPattern.of(glob).test(file))
                .isEqualTo(
                        FileSystems.getDefault().getPathMatcher("glob:" + glob).matches(Path.of(file)));
    }

    @Property(seed = "5")
    void exclusionsAddUpInAnyOrder(
            @ForAll("segments") List<String> one,
            @ForAll("segments") List<String> other,
            @ForAll("segments") List<String> file) {
        Exclusion first = Exclusion.ofPackage(String.join(".", one));
        Exclusion second = Exclusion.ofResource(String.join("/", other));
        String resource = String.join("/", file);
        assertThat(first.and(second)).isEqualTo(second.and(first));
        assertThat(first.and(second).hides(resource)).isEqualTo(first.hides(resource) || second.hides(resource));
    }
}
