package faults;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.boot.json.JsonParserFactory;

/** Pastes each test that the coverage of the audit before suggests into a class like the audit's, and runs them all. */
class RealSuggestions {
    private static final String IMPORTS = "package faults; import static org.assertj.core.api.Assertions.*;"
            + " import dev.conditiontest.*; import org.junit.jupiter.api.Test;"
            + " import org.springframework.boot.WebApplicationType; import org.springframework.boot.cloud.CloudPlatform;";

    @Test
    void nineInTenGiveTheirOutcome() throws IOException, ClassNotFoundException {
        List<String> all = ((List<?>) JsonParserFactory.getJsonParser()
                        .parseMap(Files.readString(Path.of("target/condition-coverage/coverage.json")))
                        .get("conditions"))
                .stream()
                        .flatMap(
                                condition -> Stream.of("matched", "didNotMatch").map(((Map<?, ?>) condition)::get))
                        .map(side -> (String) ((Map<?, ?>) side).get("suggestion"))
                        .toList();
        List<String> tests =
                all.stream().filter(suggestion -> suggestion.contains("@Test")).toList();
        String home = tests.get(0).lines().findFirst().orElseThrow().replace("// In ", "");
        Path source = Files.writeString(
                Path.of("target/Pasted.java"),
                IntStream.range(0, tests.size())
                        .mapToObj(number -> "static class P" + number + " extends " + home
                                + " { void audit(dev.conditiontest.audit.ConditionAudit off) {}\n" + tests.get(number)
                                + "\n}")
                        .collect(joining("\n", IMPORTS + "class Pasted {", "}")));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", "target/test-classes", source.toString()))
                .isZero();

        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(
                                        Stream.of(Class.forName("faults.Pasted").getDeclaredClasses())
                                                .map(DiscoverySelectors::selectClass)
                                                .toList())
                                .configurationParameter("conditiontest.coverage.allContexts", "false")
                                .build(),
                        listener);
        TestExecutionSummary summary = listener.getSummary();
        summary.getFailures()
                .forEach(failure -> System.out.println(failure.getTestIdentifier()
                                .getUniqueId() + "\n" + failure.getException().getMessage()));
        System.out.println("Suggestions for " + home + ": " + all.size() + " outcomes, " + tests.size() + " tests, "
                + summary.getTestsSucceededCount() + " pass.");
        assertThat(10 * summary.getTestsSucceededCount()).isGreaterThanOrEqualTo(9L * tests.size());
    }
}
