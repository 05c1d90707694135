package dev.conditiontest.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;

/** Runs a project's test with coverage on, then pastes every suggested test into a class like it and runs those. */
public final class Suggested {
    private Suggested() {}

    /**
     * Gives every suggestion, after the subject and whether it is for a match. Fails unless each pasted test passes.
     */
    public static Map<String, String> runAll(Project project, String output, Class<?> test, String classAnnotations)
            throws IOException {
        Path directory = project.path("coverage");
        JUnit.run(Map.of("conditiontest.coverage.dir", directory.toString()), test);
        return paste(project, output, test.getPackageName(), classAnnotations);
    }

    /** The same for the report that a run has left in the project's folder {@code coverage}. */
    public static Map<String, String> paste(Project project, String output, String packageName, String classAnnotations)
            throws IOException {
        Path directory = project.path("coverage");
        Map<String, String> suggestions = new LinkedHashMap<>();
        for (JsonNode condition : new ObjectMapper()
                .readTree(directory.resolve("coverage.json").toFile())
                .get("conditions")) {
            String subject = condition
                    .get("path")
                    .get(condition.get("path").size() - 1)
                    .asText()
                    .replaceFirst(".*[#$.]", "");
            for (String side : List.of("matched", "didNotMatch")) {
                suggestions.put(
                        subject + " " + condition.get("annotation").asText() + " " + side,
                        condition.get(side).get("suggestion").asText());
            }
        }
        List<String> tests = suggestions.values().stream()
                .filter(suggestion -> suggestion.contains("@Test"))
                .toList();
        // Two tests may need the same member, so each gets a class of its own.
        String pasted = IntStream.range(0, tests.size())
                .mapToObj(number ->
                        classAnnotations + " static class Pasted" + number + " {\n" + tests.get(number) + "\n}")
                .collect(joining("\n"));
        project.compile(
                output,
                packageName,
                "import org.springframework.boot.WebApplicationType; import"
                        + " org.springframework.boot.cloud.CloudPlatform; class Pasted {"
                        + pasted + "}");
        EngineExecutionResults results =
                JUnit.run(project.load(packageName + ".Pasted").getDeclaredClasses());
        assertThat(results.testEvents().failed().stream()
                        .map(event -> tests.get(Integer.parseInt(event.getTestDescriptor()
                                        .getUniqueId()
                                        .toString()
                                        .replaceFirst(".*\\$Pasted(\\d+).*", "$1")))
                                + "\n"
                                + event.getRequiredPayload(TestExecutionResult.class)
                                        .getThrowable()
                                        .orElseThrow()
                                        .getMessage()))
                .isEmpty();
        assertThat(results.testEvents().succeeded().count()
                        + results.testEvents().skipped().count())
                .isEqualTo(tests.size());
        return suggestions;
    }
}
