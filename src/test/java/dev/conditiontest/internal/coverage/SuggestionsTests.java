package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.Jvm;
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
                .isEqualTo(
                        "No test can: @ConditionalOnProperty on App would not match then, and Spring evaluates it first.");
        assertThat(only(all, "night .* matched")).contains("@Profile on App would not match then");
        assertThat(only(all, "never .* matched"))
                .contains("@ConditionalOnWebApplication on App.Web would not match then");
        assertThat(only(all, "deep .*MissingBean.* didNotMatch"))
                .contains("app.enabled=true", "SERVLET", "Runnable.class", "app.web=true", "Thread.class");
        assertThat(only(all, "inside .* matched"))
                .contains("lacks no.Such, so @ConditionalOnClass on App.Absent never matches")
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

    @Test
    void noClassIsTornOutOfAJarThatMustStay(@TempDir Path root) throws IOException {
        Map<String, String> all = suggest(root, """
            @AutoConfiguration @ConditionalOnClass(com.google.gson.Gson.class)
            @ConditionalOnMissingClass("com.google.gson.FormattingStyle") class App {}""", PLAIN);

        assertThat(only(all, "App .*MissingClass.* matched"))
                .contains("@WithClasspathOverride")
                .doesNotContain("@Test");
    }

    private static final String NEEDY = """
        @AutoConfiguration @ConditionalOnProperty("app.enabled") class App {
            static class Tidy implements Condition {
                public boolean matches(ConditionContext context, org.springframework.core.type.AnnotatedTypeMetadata unused) {
                    return context.getEnvironment().containsProperty("app.tidy");
                }
            }
            @Bean Short diary(java.time.Clock clock, Runnable chore, org.springframework.core.env.Environment environment) {
                return environment.getRequiredProperty("app.size", Short.class);
            }
            @Bean @ConditionalOnMissingBean Thread worker() { return new Thread(); }
            @Bean @ConditionalOnProperty("app.extra") Long extra() { return 1L; }
            @Bean @ConditionalOnProperty("app.mail") Long mail(java.net.URI server) { return 1L; }
            @Bean @ConditionalOnBean(Random.class) Long dice() { return 1L; }
            @Bean @Conditional(Tidy.class) Long broom() { return 1L; }
        }""";

    @Test
    void oneStartsFromTheClosestRunnerTestThatStarted(@TempDir Path root) throws IOException {
        Project project =
                new Project(root).compile("target/classes", "app", NEEDY).compile("target/test-classes", "app", """
            class Runners {
                @Configuration static class Chores { @Bean Runnable chore() { return () -> {}; } }
                ApplicationContextRunner runner = new ApplicationContextRunner()
                    .withConfiguration(AutoConfigurations.of(App.class));
                @Test void off() { runner.run(context -> assertThat(context).hasNotFailed()); }
                @Test void fails() { runner.withPropertyValues("app.enabled=true").run(context -> assertThat(context)
                    .hasFailed()); }
                @Test void on() {
                    runner.withPropertyValues("app.enabled=true", "app.size=3", "app.password=hunter2hunter2")
                        .withBean(java.time.Clock.class, java.time.Clock::systemUTC).withBean(Random.class, () -> new Random())
                        .withUserConfiguration(Chores.class).run(context -> assertThat(context).hasNotFailed());
                }
            }""");
        project.write("pom.xml", "<project/>");
        project.write("target/classes/" + Project.IMPORTS_FILE, "app.App");
        Jvm.Result run = Jvm.run(
                project.classPath(),
                Jvm.console(
                        "-c",
                        "app.Runners",
                        "--config=conditiontest.coverage.allContexts=true",
                        "--config=conditiontest.coverage.dir=" + project.path("coverage")));
        assertThat(run.status()).as(run.output()).isZero();

        Map<String, String> all = Suggested.paste(project, "target/test-classes", "app", "");

        assertThat(only(all, "worker .* didNotMatch"))
                .contains("Runners > on()", "app.size=3", "Clock.class", "Chores.class", "Thread.class");
        assertThat(only(all, "extra .* matched"))
                .contains("app.extra=true", "app.size=3")
                .doesNotContain("hunter2");
        assertThat(only(all, "dice .* didNotMatch")).contains("@Test").doesNotContain("Random.class");
        assertThat(only(all, "mail .* matched"))
                .startsWith("No working test is known: App#mail needs a bean of type java.net.URI");
        assertThat(only(all, "broom .* matched")).endsWith("It read app.tidy.");
    }

    @Test
    void oneRepeatsTheAnnotationsOfTheClosestTestThatStarted(@TempDir Path root) throws IOException {
        Map<String, String> all = suggest(root, NEEDY, PLAIN + """
            @Test @WithProperty({"app.enabled=true", "app.size=3"})
            @WithBean(value = java.time.Clock.class, mock = true) @WithBean(value = Runnable.class, name = "chore", mock = true)
            void on(ConditionReport report) {}""");

        assertThat(only(all, "extra .* matched")).contains("app.extra=true", "app.size=3", "Clock.class");
    }

    @Test
    void anApplicationsComponentsCountFromItsSpringBootTests(@TempDir Path root) throws IOException {
        Project project = new Project(root)
                .compile(
                        "target/classes",
                        "app",
                        "@SpringBootApplication class Shop {}",
                        "@org.springframework.stereotype.Service @Profile(\"sale\") class Sale {}",
                        "@Configuration class Tills { @Bean @ConditionalOnProperty(\"till\") Long till() { return 1L; } }")
                .compile("target/test-classes", "app", """
                    @org.springframework.boot.test.context.SpringBootTest(properties = "till=true")
                    class ShopTests { @Test void starts() {} }""");
        project.write("pom.xml", "<project/>");
        Jvm.Result run = Jvm.run(
                project.classPath(),
                Jvm.console(
                        "-c",
                        "app.ShopTests",
                        "--config=conditiontest.coverage.allContexts=true",
                        "--config=conditiontest.coverage.dir=" + project.path("coverage")));

        assertThat(run.output()).contains("Condition coverage: 2 of 4 outcomes");
        assertThat(only(Suggested.paste(project, "target/test-classes", "app", ""), "Sale .* matched"))
                .contains("@ConditionTest(names = \"app.Shop\")", "@WithProfile(\"sale\")");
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
