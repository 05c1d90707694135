package dev.conditiontest.internal.dependencies;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.support.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
        return "<dependency><groupId>g</groupId><artifactId>" + artifact + "</artifactId>"
                + (more.contains("<version>") ? "" : "<version>1</version>") + more + "</dependency>";
    }

    private static String pom(String artifact, String head, String... dependencies) {
        return "<project><groupId>g</groupId><artifactId>" + artifact + "</artifactId><version>1</version>" + head
                + "<dependencies>" + String.join("", dependencies) + "</dependencies></project>";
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

    private static String parent(String artifact) {
        return "<parent><groupId>g</groupId><artifactId>" + artifact + "</artifactId><version>1</version></parent>";
    }

    private DependencyGraph graph() {
        Class<?> test = project.load("app.Probe");
        return DependencyGraph.of(ClassPath.of(test), test);
    }

    private List<String> without(String... names) {
        DependencyGraph graph = graph();
        return graph.without(
                        Stream.of(names)
                                .flatMap(name -> graph.named(name).stream())
                                .toList(),
                        Essentials::alwaysStays)
                .explanation();
    }

    private List<String> required() {
        DependencyGraph graph = graph();
        return graph.requiredBy(graph.module()).stream()
                .skip(1)
                .map(Artifact::name)
                .toList();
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
                        "<packaging>pom</packaging><properties><lent>provided</lent>"
                                + "</properties><dependencyManagement><dependencies>"
                                + needs("core", "<scope>${lent}</scope>") + "</dependencies></dependencyManagement>"));
        project.compile("sibling/target/classes", "sibling", "class Type {}");
        project.write("sibling/pom.xml", pom("sibling", parent("parent"), needs("core", "")));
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
        assertThat(without("core"))
                .containsExactly(
                        "core-1.jar is gone: it is excluded.",
                        "No POM was found for sly-1.jar, so what it requires is unknown.");
    }

    @Test
    void anExclusionCountsOnceTheNearerWayIsGone() {
        project.write(
                "app/pom.xml",
                pom(
                        "app",
                        "",
                        needs("near", ""),
                        needs("extra", ""),
                        needs(
                                "far",
                                "<exclusions><exclusion><groupId>g</groupId>"
                                        + "<artifactId>extra</artifactId></exclusion></exclusions>")));
        jar("near", needs("core", ""));
        jar("far", needs("core", ""));
        jar("core", needs("extra", ""));
        jar("extra");

        assertThat(without("near", "extra"))
                .containsExactly("near-1.jar is gone: it is excluded.", "extra-1.jar is gone: it is excluded.");
    }

    @Test
    void profilesAreActivatedAsInTheBuild() {
        Map<String, String> activations = Map.of(
                "modern",
                "<jdk>[17,)</jdk>",
                "ancient",
                "<jdk>1.4</jdk>",
                "byfile",
                "<file><exists>${basedir}/pom.xml</exists></file>",
                "byproperty",
                "<property><name>flag</name></property>",
                "named",
                "");
        project.write("app/.mvn/maven.config", "-Pnamed\n-Dflag");
        project.write(
                "app/pom.xml",
                pom(
                        "app",
                        activations.entrySet().stream()
                                .map(profile ->
                                        "<profile><id>%s</id><activation>%s</activation><dependencies>%s</dependencies></profile>"
                                                .formatted(
                                                        profile.getKey(),
                                                        profile.getValue(),
                                                        needs(profile.getKey(), "")))
                                .collect(joining("", "<profiles>", "</profiles>"))));
        activations.keySet().forEach(this::jar);

        assertThat(required()).containsExactlyInAnyOrder("modern", "byfile", "byproperty", "named");
    }

    @Test
    void listsInTheReactorAndInAVersionRangeAreFollowed() {
        project.write("pom.xml", pom("root", "<modules><module>app</module><module>deep/list</module></modules>"));
        project.write(
                "deep/list/pom.xml",
                pom("list", "<packaging>pom</packaging>", needs("core", "<version>[1,2)</version>")));
        project.write(
                "app/pom.xml",
                pom(
                        "app",
                        "",
                        needs("list", "<type>pom</type>"),
                        "<dependency><groupId>org.springframework.boot</groupId>"
                                + "<artifactId>spring-boot-starter-logging</artifactId>"
                                + "<version>[3.5.16,3.5.17)</version><type>pom</type></dependency>"));
        jar("core");

        assertThat(required()).contains("core", "logback-classic");
    }

    @Test
    void aMissingParentIsNamedAndTheRestOfThePomCounts() {
        project.write("app/build.gradle", "");
        jar("core");
        jar(
                "orphan",
                "JAR/META-INF/maven/g/orphan/pom.xml",
                pom("orphan", parent("lost"), needs("core", "").replace("<version>1</version>", "")));

        assertThat(without("core"))
                .containsExactly(
                        "core-1.jar is gone: it is excluded.",
                        "orphan-1.jar is gone: it requires core.",
                        "No POM was found for g:lost:1, so what it requires is unknown.");
    }

    @Test
    void underGradleTheGeneratedPomCounts() {
        project.write("app/build.gradle", "");
        project.write(
                "app/build/publications/mavenJava/pom-default.xml",
                pom("app", "", needs("core", "<scope>runtime</scope>")));
        jar("core");
        jar("other");

        assertThat(required()).containsExactly("core");
    }

    @Test
    void withNoPomWhatTheModuleRefersToDoesNotGoAlong() {
        project.write("app/build.gradle", "");
        jar("client", needs("core", "") + needs("codec", ""));
        Stream.of("core", "codec").forEach(this::jar);
        project.compile("app/target/classes", "app", "class Main { core.Type used; }");

        assertThat(without("client"))
                .containsExactly(
                        "client-1.jar is gone: it is excluded.", "codec-1.jar is gone: only client brought it.");
    }
}
