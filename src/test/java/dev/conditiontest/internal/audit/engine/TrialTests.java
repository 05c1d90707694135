package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.nio.file.Path;
import java.util.Collection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every reproduction that the audit prints is compiled and run, and gives the failure that the finding shows. */
class TrialTests {

    private static final String STARTER = """
        @AutoConfiguration public class Starter {
            public interface Engine {}
            public static class Diesel implements Engine {}
            @Bean @ConditionalOnMissingBean(value = Engine.class, parameterizedContainer = List.class)
            ArrayList<Engine> engines() { return new ArrayList<>(); }
            @Bean @ConditionalOnMissingBean(name = "source") java.util.function.Supplier<Long> source() { return () -> 1L; }
            @Bean Long first(ArrayList<Engine> engines) { return 1L; }
            @Bean @Profile("default") Thread local() { return new Thread(); }
            @Bean String needsLocal(Thread local) { return new com.google.gson.Gson().toJson(1); }
            @Configuration @ConditionalOnWebApplication @ConditionalOnProperty("web.enabled") static class Web {
                @Bean String path(jakarta.servlet.ServletContext context) { return ""; }
            }
            @Configuration @ConditionalOnBean(Readable.class) static class Later {
                @Bean @ConditionalOnMissingBean(Engine.class) Diesel diesel() { return new Diesel(); }
                @Bean String car(Diesel diesel) { return ""; }
            }
            @Configuration static class Generic {
                @Bean @ConditionalOnMissingBean Optional<Diesel> spare() { return Optional.empty(); }
                @Bean String boot(@org.springframework.beans.factory.annotation.Qualifier("spare") Object spare) { return ""; }
            }
        }""";

    @Test
    void eachReproductionReproduces(@TempDir Path root) {
        Project project =
                new Project(root).compile("classes", "starter", STARTER).compile("tests", "app", """
            @ConditionTest(starter.Starter.class) class Audit {
                @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) { return audit.optionalJars("gson").tests(); }
            }""");
        Collection<String> findings = JUnit.messages(
                        JUnit.run(project.load("app.Audit")).testEvents().failed())
                .values();
        assertThat(findings)
                .map(message -> message.lines().findFirst().orElseThrow().replace("starter.Starter", ""))
                .containsExactlyInAnyOrder(
                        "MISSING_DEPENDENCY in #needsLocal",
                        "TOGGLE in #needsLocal",
                        "WEB_TYPE in $Web#path",
                        "BACK_OFF in $Later#car",
                        "BACK_OFF in $Generic#boot");
        String tests = findings.stream()
                .map(message -> message.replaceFirst("(?s).*same annotations:", ""))
                .collect(joining());
        project.compile(
                "tests",
                "app",
                "import org.springframework.boot.WebApplicationType;"
                        + " @ConditionTest(starter.Starter.class) class Reproductions {" + tests + "}");
        assertThat(JUnit.thrown(JUnit.run(project.load("app.Reproductions"))
                        .testEvents()
                        .failed()))
                .map(failure -> causeIn(failure.getMessage()))
                .containsExactlyInAnyOrderElementsOf(
                        findings.stream().map(TrialTests::causeIn).toList());
    }

    private static String causeIn(String message) {
        return message.lines()
                .filter(line -> line.matches("  \\w+Exception: .*"))
                .findFirst()
                .orElseThrow();
    }
}
