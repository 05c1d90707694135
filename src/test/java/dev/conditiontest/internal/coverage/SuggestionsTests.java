package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.text.Json;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each suggestion becomes a test, which must see the outcome that it was suggested for. */
class SuggestionsTests {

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
        Project project = new Project(root)
                .compile(
                        "out",
                        "app",
                        qualified("@AutoConfiguration class App {" + methods + "}"),
                        "@ConditionTest(App.class) class Declares { @Test void test() {} }");
        JUnit.run(Map.of("conditiontest.coverage.dir", root.toString()), project.load("app.Declares"));
        StringBuilder tests = new StringBuilder(
                "@ConditionTest(App.class) class Applies { static Optional<Long> own() { return Optional.empty(); }");
        for (Coverage.Covered condition : CoverageJson.read(Json.parse(Files.readString(root.resolve("coverage.json"))))
                .conditions()) {
            String method = condition.subject().replaceFirst(".*#", "");
            for (Coverage.Side side : condition.sides()) {
                // What is to be left out, or to be on the class path, needs no annotation.
                String annotations = side.suggestion().startsWith("@")
                        ? side.suggestion().replace(", with a static method own() that returns a Optional<Long>.", "")
                        : "";
                tests.append("@Test " + annotations + " void " + method + side.isMatch() + "(ConditionReport report) {"
                        + "assertThat(report).beanMethod(App.class, \"" + method + "\")."
                        + (side.isMatch() ? "matched" : "didNotMatch") + "(); }\n");
            }
        }
        JUnit.assertPassed(
                JUnit.run(project.compile("out", "app", qualified(tests + "}")).load("app.Applies")),
                2 * CONDITIONS.size());
    }

    private static String qualified(String source) {
        return "import java.io.File; import org.springframework.boot.WebApplicationType; import"
                + " org.springframework.boot.cloud.CloudPlatform;"
                + source;
    }
}
