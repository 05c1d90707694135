package builds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithClasspathExclusion;
import java.io.File;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;

/** The jars are those that Maven gives, and the beans those of a real application on them, in a JVM of its own. */
@ConditionTest(BuildsTests.Starter.class)
@WithApplication
class BuildsTests {

    @AutoConfiguration
    static class Starter {}

    @Test
    void everything(AssertableApplicationContext context) throws Exception {
        compare(context, "everything");
    }

    @Test
    @WithClasspathExclusion(dependencies = {"spring-boot-starter-jdbc", "h2", "spring-boot-starter-actuator"})
    void web(AssertableApplicationContext context) throws Exception {
        compare(context, "web");
    }

    @Test
    @WithClasspathExclusion(dependencies = {"spring-boot-starter-web", "spring-boot-starter-actuator"})
    void jdbc(AssertableApplicationContext context) throws Exception {
        compare(context, "jdbc");
    }

    @Test
    @WithClasspathExclusion(dependencies = "spring-boot-starter-web")
    @WithClasspathExclusion(dependencies = {"spring-boot-starter-jdbc", "com.h2database:h2"})
    void actuator(AssertableApplicationContext context) throws Exception {
        compare(context, "actuator");
    }

    @Test
    @WithClasspathExclusion(dependencies = "HikariCP")
    void noPool(AssertableApplicationContext context) throws Exception {
        compare(context, "noPool");
    }

    @Test
    @WithClasspathExclusion(dependencies = "spring-boot-starter-logging")
    void noLogback(AssertableApplicationContext context) throws Exception {
        compare(context, "noLogback");
    }

    @Test
    @WithClasspathExclusion(dependencies = "slf4j-api")
    void noSlf4j(AssertableApplicationContext context) throws Exception {
        compare(context, "noSlf4j");
    }

    private static void compare(AssertableApplicationContext context, String build) throws Exception {
        List<Path> mavens = MavenBuilds.classPath(build);
        if (context.getClassLoader() instanceof URLClassLoader ours) {
            assertThat(Stream.of(ours.getURLs())
                            .map(url -> new File(url.getPath()).getName())
                            .filter(name -> name.endsWith(".jar")
                                    && !name.matches("surefire.*|common-java5.*|junit-platform-launcher.*")))
                    .containsExactlyInAnyOrderElementsOf(mavens.stream()
                            .map(jar -> jar.getFileName().toString())
                            .toList());
        }
        String real = MavenBuilds.run(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Stream.concat(Stream.of(Path.of("target/test-classes")), mavens.stream())
                        .map(Path::toString)
                        .collect(joining(File.pathSeparator)),
                RealApplication.class.getName());
        assertThat(RealApplication.beansOf(context.getSourceApplicationContext()))
                .hasSizeGreaterThan(50)
                .containsExactlyElementsOf(real.lines()
                        .filter(line -> line.startsWith("bean "))
                        .map(line -> line.substring("bean ".length()))
                        .toList());
    }
}
