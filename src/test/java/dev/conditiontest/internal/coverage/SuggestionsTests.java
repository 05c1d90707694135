package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.Project;
import dev.conditiontest.support.Suggested;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each suggestion becomes a test, which must see the outcome that it was suggested for. */
class SuggestionsTests {

    private static final String PLAIN = "@Test void test(ConditionReport report) {}";
    private static final List<String> CONDITIONS = List.of(
            "@ConditionalOnProperty(prefix = \"a\", name = {\"b\", \"c\"}, havingValue = \"on\")",
            "@ConditionalOnProperty(name = \"off\", havingValue = \"false\", matchIfMissing = true)",
            "@ConditionalOnClass({String.class, com.google.gson.Gson.class})",
            "@ConditionalOnMissingClass({\"no.Such\", \"com.google.gson.Gson\"})",
            "@ConditionalOnBean({Runnable.class, Thread.class})",
            "@ConditionalOnBean(value = java.io.File.class, name = \"named\")",
            "@ConditionalOnSingleCandidate(Runnable.class)",
            "@ConditionalOnMissingBean(name = \"mine\")",
            "@ConditionalOnMissingBean",
            "@Profile(\"default\")",
            "@Profile(\"!default & (a | b)\")",
            "@ConditionalOnResource(resources = \"${rules:classpath:rules.txt}\")",
            "@ConditionalOnResource(resources = \"/files/school.yaml\")",
            "@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)",
            "@ConditionalOnNotWebApplication",
            "@ConditionalOnWarDeployment",
            "@ConditionalOnNotWarDeployment",
            "@ConditionalOnCloudPlatform(CloudPlatform.HEROKU)",
            "@ConditionalOnJava(org.springframework.boot.system.JavaVersion.TWENTY_ONE)",
            "@ConditionalOnJndi(\"shop\")");

    @Test
    void applyingASuggestionGivesItsOutcome(@TempDir Path root) throws IOException {
        String methods = IntStream.range(0, CONDITIONS.size())
                .mapToObj(index -> "@Bean " + CONDITIONS.get(index)
                        + (CONDITIONS.get(index).equals("@ConditionalOnMissingBean") ? " Optional<Long>" : " Long")
                        + " m" + index + "() { return null; }")
                .collect(joining("\n"));
        assertThat(suggest(root, "@AutoConfiguration class App {" + methods + "}", PLAIN)
                        .values())
                .hasSize(2 * CONDITIONS.size())
                .allMatch(suggestion -> suggestion.contains("@Test"));
    }

    @Test
    void theConditionsAroundItAreMetOrNamedAndValuesBind(@TempDir Path root) throws IOException {
        Map<String, String> all = suggest(root, """
                @AutoConfiguration @ConditionalOnProperty("app.enabled") @Profile("!night")
                @org.springframework.boot.context.properties.EnableConfigurationProperties(App.Settings.class) class App {
                    enum Mode { MEMORY, FILE }
                    @org.springframework.boot.context.properties.ConfigurationProperties("app")
                    record Settings(Integer size, Mode mode, java.time.Duration pause) {}
                    @Bean @ConditionalOnProperty({"app.size", "app.pause"}) Long sized() { return 1L; }
                    @Bean @ConditionalOnProperty(name = "app.mode", havingValue = "memory", matchIfMissing = true)
                    Long memory() { return 1L; }
                    @Bean @ConditionalOnProperty("app.enabled") Long again() { return 1L; }
                    @Bean @Profile("night") Long night() { return 1L; }
                    @Configuration @ConditionalOnWebApplication @ConditionalOnBean(Runnable.class) static class Web {
                        @Bean @ConditionalOnNotWebApplication Long never() { return 1L; }
                        @Bean @ConditionalOnProperty("app.web") @ConditionalOnMissingBean Thread deep() { return new Thread(); }
                    }
                    @Configuration @ConditionalOnWebApplication @ConditionalOnClass(name = "no.Such") static class Absent {
                        @Bean @Profile("day") Long inside() { return 1L; }
                    }
                }""", PLAIN);
        assertThat(only(all, "sized .* matched"))
                .contains("// In Declares", "app.enabled=true", "app.size=1", "app.pause=1");
        assertThat(only(all, "memory .* didNotMatch")).contains("app.mode=FILE");
        assertThat(only(all, "again .* didNotMatch"))
                .isEqualTo("No test can: @ConditionalOnProperty on App would always refuse first.");
        assertThat(only(all, "night .* matched")).contains("@Profile on App would always refuse first");
        assertThat(only(all, "never .* matched"))
                .contains("@ConditionalOnWebApplication on App.Web would always refuse first");
        assertThat(only(all, "deep .*MissingBean.* didNotMatch"))
                .contains("app.enabled=true", "SERVLET", "Runnable.class", "app.web=true", "Thread.class");
        assertThat(only(all, "inside .* matched"))
                .contains("lacks no.Such, so @ConditionalOnClass on App.Absent always refuses")
                .doesNotContain("@Test");
    }

    private static final String BY_HAND = """
            @AutoConfiguration class App {
                static class Tidy implements Condition {
                    public boolean matches(ConditionContext context, org.springframework.core.type.AnnotatedTypeMetadata unused) {
                        return "very".equals(context.getEnvironment().getProperty("app.tidy"));
                    }
                }
                @Bean @Conditional(Tidy.class) Long broom() { return 1L; }
            }""";

    @Test
    void aHandWrittenConditionSaysWhatItRead(@TempDir Path root) throws IOException {
        assertThat(only(suggest(root, BY_HAND, PLAIN), "broom .* matched")).endsWith("It read app.tidy.");
    }

    @Test
    void aTrialThatSawTheOutcomeGivesItsChanges(@TempDir Path root) throws IOException {
        assertThat(only(
                        suggest(root, BY_HAND, "@Test void audit(ConditionAudit audit) { audit.findings(); }"),
                        "broom .* matched"))
                .contains("@WithProperty(\"app.tidy=very\")");
    }

    @Test
    void thoseForTheExampleGiveTheirOutcomes(@TempDir Path root) throws IOException {
        Project project = new Project(root)
                .compileTree("target/classes", Path.of("src/example/src/main/java"))
                .compileTree("target/classes", Path.of("src/example/src/main/resources"))
                .compile("target/test-classes", "example.greeting", "@ConditionTest class Declares {" + PLAIN + "}");
        project.write("pom.xml", "<project/>");
        assertThat(Suggested.runAll(
                                project,
                                "target/test-classes",
                                project.load("example.greeting.Declares"),
                                "@ConditionTest")
                        .values())
                .isNotEmpty()
                .allMatch(suggestion -> suggestion.contains("@Test"));
    }

    private static Map<String, String> suggest(Path root, String starter, String test) throws IOException {
        Project project = new Project(root)
                .compile(
                        "out",
                        "app",
                        "import org.springframework.boot.cloud.CloudPlatform;" + starter,
                        "@ConditionTest(App.class) class Declares {" + test + "}");
        return Suggested.runAll(project, "out", project.load("app.Declares"), "@ConditionTest(App.class)");
    }

    private static String only(Map<String, String> suggestions, String gap) {
        List<String> found =
                suggestions.keySet().stream().filter(key -> key.matches(gap)).toList();
        assertThat(found).hasSize(1);
        return suggestions.get(found.get(0));
    }
}
