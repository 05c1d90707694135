package dev.conditiontest.internal.audit.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Browser;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The page, the SARIF file and the console, from real runs of JUnit. */
class AuditReportTests {
    private static final String HOSTILE = "<script>window.injected=1</script>{{found}} [x](y) {0}";

    @TempDir
    Path root;

    @AutoConfiguration
    static class Shop {
        @Bean
        @ConditionalOnProperty("till")
        Object till(@Value("${shop.password}") String password) {
            // A colour code in its middle must not hide a secret from the mask.
            System.err.println("opening with " + password.replaceFirst("2", "2\u001b[0m"));
            throw new UnsupportedOperationException(HOSTILE);
        }

        @Bean
        @ConditionalOnProperty("door")
        Object door() {
            throw new UnsupportedOperationException();
        }

        @Bean
        @ConditionalOnProperty("phone")
        Object phone(@Value("${shop.number}") String number) {
            return number;
        }

        @Bean
        @ConditionalOnProperty("shop.lateHours")
        Object hours() {
            System.out.println("late hours");
            return new Object();
        }

        @Configuration
        @ConditionalOnClass(name = "no.Cellar")
        static class Cellar {}
    }

    @ConditionTest(Shop.class)
    @WithProperty("shop.password=hunter2hunter2")
    static class ShopCase {
        @TestFactory
        Stream<DynamicNode> audit(ConditionAudit audit) {
            return audit.accept(Finding.Kind.TOGGLE, "Shop#door", "it is <b>stuck</b>")
                    .tests();
        }
    }

    @AutoConfiguration
    static class Kiosk {}

    @ConditionTest(Kiosk.class)
    static class KioskCase {
        @TestFactory
        Stream<DynamicNode> audit(ConditionAudit audit) {
            return audit.tests();
        }
    }

    private EngineExecutionResults run(String build, Class<?>... tests) {
        return JUnit.run(
                Map.of(
                        "conditiontest.audit.dir",
                        root.resolve("the audit").toString(),
                        "conditiontest.coverage.dir",
                        root.resolve("coverage").toString(),
                        "conditiontest.coverage.build",
                        build),
                tests);
    }

    private String read(String file) throws IOException {
        return Files.readString(root.resolve("the audit").resolve(file));
    }

    @Test
    void sarifIsValidAndPointsAtTheSource() throws IOException {
        run("1", ShopCase.class);
        JsonNode sarif = new ObjectMapper().readTree(read("audit.sarif"));
        JsonSchema schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                .getSchema(getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json"));
        assertThat(schema.validate(sarif)).isEmpty();
        List<JsonNode> results = sarif.findParents("ruleId");
        assertThat(results)
                .map(result -> result.get("ruleId").asText() + " "
                        + result.get("level").asText())
                .containsExactly("key-spelling note", "switch error");
        assertThat(sarif.findValues("suppressions")).isEmpty();
        assertThat(sarif.at("/runs/0/automationDetails/id").asText()).isEqualTo("condition-test/the audit/");
        assertThat(sarif.findValues("fullDescription")).hasSize(2);
        assertThat(sarif.findValues("physicalLocation")).hasSize(2);
        JsonNode till = results.get(1);
        assertThat(till.findValuesAsText("conditionTestId/v1"))
                .containsOnly("switch " + Shop.class.getName() + "#till with till=true");
        assertThat(Files.readAllLines(Path.of(till.findValue("uri").asText().replaceFirst(".*src/test", "src/test")))
                        .get(till.findValue("startLine").asInt() - 1))
                .contains("Object till(");
        assertThat(till.at("/message/text").asText()).contains("[x] (y) {{0}}");
        assertThat(sarif.findValuesAsText("markdown")).hasSize(2).allMatch(help -> help.contains("static class Right"));
        assertThat(read("index.html")).contains("href=\"#check-switch\"", "id=\"check-switch\"", "static class Right");
        assertThat(sarif.findValue("toolExecutionNotifications").toString())
                .contains("Inconclusive: with phone=true", "Never active", "Accepted: switch", "it is <b>stuck</b>");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void whatTrialsLogGoesToTheReportMasked(CapturedOutput output) throws IOException {
        PrintStream before = System.out;
        run("1", ShopCase.class);
        assertThat(System.out).isSameAs(before);
        assertThat(output.getAll())
                .doesNotContain("late hours", "opening with")
                .containsSubsequence(
                        "Finding, TOGGLE in",
                        "Advice, TOGGLE in",
                        "Audit in ShopCase:",
                        "Report: " + root.resolve("the audit/index.html"));
        assertThat(read("index.html")).contains("late hours", "opening with").doesNotContain("hunter2");
        assertThat(read("audit.sarif")).doesNotContain("hunter2");
    }

    @Test
    void theAuditsOfOneBuildAddUpAndThoseOfAnEarlierOneGo() throws IOException {
        run("1", ShopCase.class);
        run("1", ShopCase.class, KioskCase.class);
        assertThat(read("index.html")).contains("Failed: 1 finding", "ShopCase", "KioskCase");
        run("2", KioskCase.class);
        assertThat(read("index.html")).contains("Passed: no findings").doesNotContain("ShopCase");
        assertThat(read("audit.sarif")).doesNotContain("till");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aDirectoryThatCannotBeWrittenIsAWarning(CapturedOutput output) throws IOException {
        Path inTheWay = Files.createFile(root.resolve("the audit"));
        assertThat(run("1", KioskCase.class).allEvents().failed().count()).isZero();
        assertThat(output.getAll()).contains("Warning: the audit's report cannot be written to " + inTheWay);
    }

    @Test
    void aFindingsTestCompilesAndFails() {
        String source = """
                @AutoConfiguration public class App {
                    public interface Pen {}
                    @Bean @ConditionalOnProperty("ink") Object ink() { throw new UnsupportedOperationException(); }
                    @Bean @ConditionalOnBean(Long.class) Object early() { return ""; }
                    @Bean Long late() { return 1L; }
                    @Bean @ConditionalOnProperty("app.lateHours") Object hours() { return ""; }
                }""";
        Project project = new Project(root).compile("out", "app", source, """
                @ConditionTest(App.class) class Audit { @Test void audit(ConditionAudit audit) {
                    audit.strict().findings().stream().map(finding -> finding.message().replace('\\n', ' '))
                            .forEach(dev.conditiontest.support.Journal::note);
                } }""");
        Journal.drain();
        JUnit.assertPassed(JUnit.run(project.load("app.Audit")), 1);
        List<String> tests = Journal.drain().stream()
                .map(message -> message.replaceFirst("(?s).*same annotations:", ""))
                .toList();
        project.compile("out", "app", "@ConditionTest(App.class) class Pasted {" + String.join("\n", tests) + "}");
        assertThat(JUnit.thrown(
                        JUnit.run(project.load("app.Pasted")).testEvents().failed()))
                .hasSize(3)
                .allMatch(AssertionError.class::isInstance);
        assertThat(String.join("", tests)).contains(".hasStarted()", ".isActive()", ".doesNotContain(\"key-spelling");
    }

    @Test
    void thePageLeadsWithTheVerdictKeepsTextAsTextAndLinksToCoverage() throws IOException {
        run("1", ShopCase.class);
        try (Browser browser = new Browser()) {
            browser.open(root.resolve("the audit/index.html"));
            assertThat(browser.evaluate("document.body.innerText"))
                    .containsSubsequence(
                            "Failed: 1 finding",
                            "Not verified: 1 inconclusive trial, 1 configuration never active",
                            "Findings",
                            HOSTILE,
                            "@WithProperty(\"till=true\")",
                            "#till with till=true",
                            "shop.number",
                            "no.Cellar");
            assertThat(browser.evaluate("String(window.injected) + document.querySelectorAll('b').length"))
                    .isEqualTo("undefined0");
            browser.open(Path.of(URI.create(browser.evaluate("document.querySelector('a[href$=html]').href"))));
            assertThat(browser.evaluate("document.title")).startsWith("Condition coverage");
            assertThat(Path.of(URI.create(browser.evaluate("document.querySelector('a[href$=html]').href"))))
                    .isEqualTo(root.resolve("the audit/index.html"));
        }
    }

    @Test
    void aLargePageOpensFoldedAndCanBeSearched() throws IOException {
        List<Entry> entries = IntStream.range(0, 3000)
                .mapToObj(number -> new Entry(
                        Entry.Sort.values()[1 + number % 4],
                        "audit",
                        "id " + number + "x",
                        "switch",
                        "app.App#bean" + number,
                        "text ".repeat(100),
                        "test",
                        "",
                        "",
                        "",
                        0))
                .toList();
        try (Browser browser = new Browser()) {
            browser.open(Files.writeString(root.resolve("index.html"), AuditPage.of(entries, "")));
            assertThat(browser.evaluate("String(document.querySelectorAll('.entry[open]').length)"))
                    .isEqualTo("0");
            browser.type(Browser.TAB + "2998x");
            assertThat(browser.evaluate("document.getElementById('shown').textContent"))
                    .isEqualTo("1 of 3000 shown");
            assertThat(browser.evaluate("String(document.documentElement.scrollWidth <= window.innerWidth)"))
                    .isEqualTo("true");
        }
    }
}
