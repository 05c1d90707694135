package dev.conditiontest.internal.dependencies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What POMs say, in each place where they are kept. The consumer project "classpath" checks the result against Maven.
 */
class DependencyGraphTests {

    @TempDir
    Path root;

    private Project project;

    @BeforeEach
    void module() {
        project = new Project(root).compile("app/target/test-classes", "app", "class Probe {}");
    }

    private static String needs(String artifact, String more) {
        return "<dependency><groupId>g</groupId><artifactId>" + artifact + "</artifactId>" + more + "</dependency>";
    }

    private static String pom(String artifact, String head, String... dependencies) {
        return "<project><groupId>g</groupId><artifactId>" + artifact + "</artifactId>" + head + "<dependencies>"
                + String.join("", dependencies) + "</dependencies></project>";
    }

    private void jar(String artifact, String pomFile, String pom) {
        project.compile(
                "out/" + artifact, artifact, artifact.equals("starter") ? "class Gone {}" : "public class Type {}");
        root.resolve("out/starter/starter/Gone.class").toFile().delete();
        project.write(pomFile.replace("JAR", "out/" + artifact), pom);
        project.write("repo/" + artifact + "/1/a1/" + artifact + "-1.jar", "");
        project.jar("out/" + artifact, "repo/" + artifact + "/1/a1/" + artifact + "-1.jar");
    }

    private void jar(String artifact, String... dependencies) {
        jar(artifact, "repo/" + artifact + "/1/a1/" + artifact + "-1.pom", pom(artifact, "", dependencies));
    }

    private List<String> without(String name) {
        Class<?> test = project.load("app.Probe");
        DependencyGraph graph = DependencyGraph.of(ClassPath.of(test), test);
        return graph.without(graph.named(name), Essentials::alwaysStays).explanation();
    }

    @Test
    void requirersAndOrphansGoButAStarterAndWhatIsDeclaredStay() {
        project.write("app/pom.xml", pom("app", "", needs("starter", ""), needs("declared", "")));
        jar("starter", needs("client", ""), needs("core", ""), needs("other", ""));
        jar("client", needs("core", ""), needs("codec", ""), needs("declared", ""));
        Stream.of("core", "codec", "declared", "other").forEach(this::jar);
        assertThat(without("g:core"))
                .containsExactly(
                        "core-1.jar is gone: it is excluded.",
                        "client-1.jar is gone: it requires core.",
                        "codec-1.jar is gone: only client brought it.");
    }

    @Test
    void parentsPropertiesAndManagedScopesCountWhereverThePomIs() {
        project.write("app/build.gradle", "");
        project.write(
                "pom.xml",
                pom(
                        "parent",
                        "<properties><lent>provided</lent></properties><dependencyManagement><dependencies>"
                                + needs("core", "<scope>${lent}</scope>") + "</dependencies></dependencyManagement>"));
        project.compile("sibling/target/classes", "sibling", "class Type {}");
        project.write(
                "sibling/pom.xml",
                pom("sibling", "<parent><artifactId>parent</artifactId></parent>", needs("core", "")));
        jar("core");
        jar(
                "cached",
                "repo/cached/1/b2/cached-1.pom",
                pom("cached", "<properties><name>core</name></properties>", needs("${name}", "")));
        jar("embedded", "JAR/META-INF/maven/g/embedded/pom.xml", pom("embedded", "", needs("core", "")));
        jar("bare", "elsewhere.xml", "");
        assertThat(without("core"))
                .containsExactlyInAnyOrder(
                        "core-1.jar is gone: it is excluded.",
                        "cached-1.jar is gone: it requires core.",
                        "embedded-1.jar is gone: it requires core.",
                        "No POM was found for bare-1.jar, so what it requires is unknown.");
    }

    @Test
    void anExternalEntityIsNotRead() {
        Path secret = project.write("name.txt", "core");
        project.write("app/build.gradle", "");
        jar("core");
        jar(
                "sly",
                "repo/sly/1/a1/sly-1.pom",
                "<!DOCTYPE project [<!ENTITY e1 SYSTEM \"" + secret.toUri() + "\">]>"
                        + pom("sly", "", needs("&e1;", "")));
        assertThat(without("core")).containsExactly("core-1.jar is gone: it is excluded.");
    }
}
