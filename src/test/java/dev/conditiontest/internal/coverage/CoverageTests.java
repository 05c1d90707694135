package dev.conditiontest.internal.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.conditiontest.coverage.CoverageCheck;
import dev.conditiontest.support.Browser;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Jvm;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.springframework.util.ClassUtils;

/** What counts, what adds up, what the check says, and the page in a real browser. */
class CoverageTests {

    private static final String DIR = "conditiontest.coverage.dir";
    private static final Path VERSION_1 = Path.of("src/test/resources/coverage/version-1");

    @TempDir
    static Path root;

    private static Project project;

    @TempDir
    Path directory;

    @BeforeAll
    static void build() {
        project = new Project(root)
                .compile("target/classes", "app", """
                    @AutoConfiguration @ConditionalOnProperty(name = "app.enabled", matchIfMissing = true) class App {
                        @Bean @ConditionalOnProperty(name = "app.password", havingValue = "hunter22") String guarded() {
                            return ""; }
                        @Configuration @ConditionalOnClass(name = "com.google.gson.Gson") static class Json {
                            @Bean @ConditionalOnExpression(
                                "'</code><script>window.injected=1</script>{{tree}}' == '${app.text:}'") String odd() {
                                    return ""; }
                        }
                    }\
                    """, "@AutoConfiguration @Profile(\"dev & !prod\") class Untested {}")
                .compile("target/test-classes", "app", """
                    @ConditionTest(App.class) @WithAutoConfiguration(
                        org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration.class) class First {
                        @Test @DisplayName("<img src=x onerror='window.injected=1'> größe")
                            @WithProperty({"app.password=hunter22", "app.text=<b>"})
                        void plain(ConditionReport report) { assertThat(report).hasStarted(); }
                        @Test @WithClasspathExclusion(jars = "gson") void excluded(ConditionReport report) {
                            assertThat(report).hasStarted(); }
                    }\
                    """, """
                    @ConditionTest(App.class) class Second {
                        @RepeatedTest(40) void runner(ApplicationContextRunner runner) {
                            runner.withPropertyValues("app.enabled=false").run(context -> assertThat(context).hasNotFailed());
                        }
                    }\
                    """, """
                    @ConditionTest(App.class) class Audit {
                        @Test void audit(ConditionAudit audit) {
                            assertThat(audit.kinds(Finding.Kind.TOGGLE).findings()).isEmpty(); }
                    }\
                    """, """
                    @ConditionTest(App.class) @WithConfiguration(Own.User.class) class Own {
                        @Configuration @ConditionalOnJava(org.springframework.boot.system.JavaVersion.TWENTY_ONE)
                            static class User {
                            @Bean @ConditionalOnMissingBean @ConditionalOnWebApplication @ConditionalOnResource(resources
                                = "classpath:a.txt") Thread thread() { return null; }
                        }
                        @Test @WithJavaVersion(17) void test(ConditionReport report) { assertThat(report).hasStarted(); }
                    }\
                    """);
        project.write("pom.xml", "<project/>");
        project.write("target/classes/" + Project.IMPORTS_FILE, "app.App\napp.Untested");
    }

    @Test
    void exclusionsRunnersAndUntestedConfigurationsCountAndSupportingOnesDoNot() throws IOException {
        run(JUnit.PARALLEL, "First", "Second");
        assertThat(total()).isEqualTo("7 of 10");
        assertThat(side(0, "didNotMatch").getAsJsonObject("tests").size()).isEqualTo(40);
        assertThat(side(4, "matched").get("suggestion").getAsString()).contains("@WithProfile(\"dev\")\n@Test");
        try (Stream<Path> files = Files.walk(directory)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file ->
                            assertThat(file).content(StandardCharsets.UTF_8).doesNotContain("hunter22"));
        }
    }

    @Test
    void theModulesOwnUserConfigurationsCountAndEachGapHasASuggestion() {
        run(Map.of(), "Own");
        assertThat(total()).isEqualTo("5 of 18");
        assertThat(check(directory, "100").output())
                .contains(
                        "App @ConditionalOnProperty(name = \"app.enabled\", matchIfMissing = true) not match.",
                        "@WithProperty(\"app.enabled=false\")",
                        "@WithClasspathExclusion(classNames = \"com.google.gson.Gson\")",
                        "@WithJavaVersion(21)",
                        "@WithBean(value = java.lang.Thread.class",
                        "@WithWebApplication(WebApplicationType.SERVLET)",
                        "@WithResource(name = \"a.txt\"");
    }

    @Test
    void auditTrialsAreShownApartAndCountOnlyOnRequest() {
        run(Map.of(), "Audit");
        assertThat(total()).isEqualTo("0 of 10");
        assertThat(side(0, "didNotMatch").getAsJsonObject("audit").keySet())
                .isNotEmpty()
                .allMatch(name -> name.contains("with app.enabled=false"));
        run(Map.of("conditiontest.coverage.includeAudit", "true"), "Audit");
        assertThat(total()).isEqualTo("6 of 10");
    }

    @Test
    void forkedJvmsAddUp() {
        List<Process> forks = Stream.of("app.First", "app.Second")
                .map(test -> Jvm.start(project.classPath(), Jvm.console("--config", DIR + "=" + directory, "-c", test)))
                .toList();
        assertThat(forks.stream().map(Jvm::finish))
                .allSatisfy(fork -> assertThat(fork.output())
                        .containsPattern("Condition coverage: \\d of 10 outcomes \\(\\d0%\\). Report: .*index.html"));
        assertThat(total()).isEqualTo("7 of 10");
    }

    @Test
    void earlierBuildsChangedClassesAndLeftoversDoNotCount() throws IOException {
        run(Map.of("conditiontest.coverage.build", "1"), "First");
        Files.writeString(directory.resolve(".parts/draft"), "{\"half");
        Files.writeString(directory.resolve(".parts/damaged.json"), "{\"half");
        run(Map.of("conditiontest.coverage.build", "2"), "Second");
        assertThat(total()).isEqualTo("1 of 10");
        run(Map.of("conditiontest.coverage.build", "2"), "First");
        assertThat(total()).isEqualTo("7 of 10");
        project.compile("target/test-classes", "app", "class Added {}");
        run(Map.of("conditiontest.coverage.build", "2"), "Second");
        assertThat(total()).isEqualTo("1 of 10");
        assertThat(directory.resolve(".parts").toFile().list()).hasSize(2).contains("lock");
    }

    @Test
    void theCheckReadsFormatVersion1() {
        assertThat(check(VERSION_1, "70"))
                .satisfies(result -> assertThat(result.status()).isZero())
                .extracting(Jvm.Result::output)
                .asString()
                .contains("7 of 10 outcomes (70%)");
        assertThat(check(VERSION_1, "70.1"))
                .satisfies(result -> assertThat(result.status()).isEqualTo(1))
                .extracting(Jvm.Result::output)
                .asString()
                .contains(
                        "Below the minimum of 70.1%",
                        "Untested @Profile(\"dev & !prod\") match. @WithProfile(\"dev\")");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "formatVersion": 1 | "formatVersion": 2 | A newer condition-test wrote it
        "covered": 7       | "covered": 10      | its totals do not agree
        "conditions"       | "other"            | "conditions" is missing
        (?s)"matched".*    | ''                 | it is not JSON
        (?s).*             | ''                 | it is not JSON
        (?s)"outcomes.*    | "outcomes":0,"covered":0,"includesAudit":false,"conditions":[]} | no condition to cover
        """)
    void aFileThatCannotBeUsedNeverPasses(String pattern, String replacement, String message) throws IOException {
        Files.writeString(
                directory.resolve("coverage.json"),
                Files.readString(VERSION_1.resolve("coverage.json")).replaceFirst(pattern, replacement));
        assertUnusable(check(directory, "0"), message);
    }

    @Test
    void aFileOverTheLimitIsRefusedUnread() throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(directory.resolve("coverage.json").toFile(), "rw")) {
            file.setLength(400_000_000);
        }
        assertUnusable(check(directory, "0"), "has 400000000 bytes, and the limit is 256 MiB");
    }

    @Test
    void aMissingDirectoryOrABadArgumentNeverPasses() {
        assertUnusable(check(directory, "0"), "it has no coverage.json");
        assertUnusable(check(directory.resolve("none"), "0"), "there is no such directory");
        assertUnusable(check(VERSION_1, "NaN"), "Usage");
        assertUnusable(check(VERSION_1, "101"), "Usage");
    }

    @Test
    void thePageWorksByKeyboardInLightAndDarkAndKeepsTextAsText() throws IOException {
        run(Map.of(), "First", "Second");
        try (Browser browser = new Browser()) {
            browser.open(directory.resolve("index.html"));
            String visible = "[...document.querySelectorAll('.condition')].filter(it => it.checkVisibility()).length";
            assertThat(browser.evaluate("document.body.innerText"))
                    .contains(
                            "7 of 10 outcomes (70%)",
                            "<script>window.injected=1</script>{{tree}}", "Matched: not seen", "@WithProfile(\"dev\")");
            assertThat(browser.evaluate("document.body.textContent"))
                    .contains("<img src=x onerror='window.injected=1'> größe", "app.text = \"<b>\"");
            assertThat(browser.evaluate("[window.injected, document.querySelectorAll('img, b, link, [src]').length,"
                            + " performance.getEntriesByType('resource').length]"))
                    .isEqualTo(",0,0");
            assertThat(browser.evaluate(visible)).isEqualTo("5");
            browser.type(Browser.TAB + Browser.TAB + " ");
            assertThat(browser.evaluate(visible)).isEqualTo("2");
            browser.type(Browser.TAB + Browser.ENTER);
            assertThat(browser.evaluate(visible)).isEqualTo("0");
            browser.type(Browser.TAB + Browser.ENTER);
            assertThat(browser.evaluate(visible)).isEqualTo("1");

            browser.open(directory.resolve("index.html"));
            browser.type(Browser.TAB + "UNTESTED prod");
            assertThat(browser.evaluate(visible)).isEqualTo("1");
            assertThat(browser.evaluate("document.querySelector('[role=status]').textContent"))
                    .isEqualTo("1 of 5 conditions shown");

            browser.prefer("light");
            assertThat(browser.evaluate("getComputedStyle(document.body).backgroundColor"))
                    .isEqualTo("rgb(255, 255, 255)");
            browser.prefer("dark");
            assertThat(browser.evaluate("getComputedStyle(document.body).backgroundColor"))
                    .isEqualTo("rgb(20, 24, 29)");
        }
    }

    private void run(Map<String, String> more, String... tests) {
        Map<String, String> parameters = new HashMap<>(more);
        parameters.put(DIR, directory.toString());
        ClassLoader loader = project.load("app.App").getClassLoader();
        EngineExecutionResults results = JUnit.run(
                parameters,
                Stream.of(tests)
                        .map(test -> ClassUtils.resolveClassName("app." + test, loader))
                        .toArray(Class<?>[]::new));
        assertThat(JUnit.thrown(results.allEvents().failed())).isEmpty();
    }

    private JsonObject json() {
        try {
            return JsonParser.parseString(Files.readString(directory.resolve("coverage.json")))
                    .getAsJsonObject();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private String total() {
        return json().get("covered") + " of " + json().get("outcomes");
    }

    private JsonObject side(int condition, String name) {
        return json().getAsJsonArray("conditions")
                .get(condition)
                .getAsJsonObject()
                .getAsJsonObject(name);
    }

    /** With nothing but the library on the class path. */
    private static Jvm.Result check(Path coverage, String minimum) {
        return Jvm.run(List.of(Path.of("target/classes")), CoverageCheck.class.getName(), coverage.toString(), minimum);
    }

    private static void assertUnusable(Jvm.Result result, String message) {
        assertThat(result.output()).contains(message);
        assertThat(result.status()).isEqualTo(2);
    }
}
