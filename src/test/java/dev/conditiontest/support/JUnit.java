package dev.conditiontest.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Event;
import org.junit.platform.testkit.engine.Events;

/** Runs test classes on the real Jupiter engine. */
public final class JUnit {

    public static final Map<String, String> PARALLEL = Map.of(
            "junit.jupiter.execution.parallel.enabled", "true",
            "junit.jupiter.execution.parallel.mode.default", "concurrent",
            "junit.jupiter.execution.parallel.config.strategy", "fixed",
            "junit.jupiter.execution.parallel.config.fixed.parallelism", "4");

    private JUnit() {}

    public static EngineExecutionResults run(Class<?>... testClasses) {
        return run(Map.of(), testClasses);
    }

    public static EngineExecutionResults run(Map<String, String> parameters, Class<?>... testClasses) {
        return run(
                parameters,
                Arrays.stream(testClasses).map(type -> selectClass(type)).toArray(DiscoverySelector[]::new));
    }

    public static EngineExecutionResults run(Class<?> testClass, String method) {
        Method test = Arrays.stream(testClass.getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(method))
                .findFirst()
                .orElseThrow();
        return run(Map.of(), selectMethod(testClass, test));
    }

    /** The exception of the one test that the method stands for. */
    public static Throwable failureOf(Class<?> testClass, String method) {
        List<Throwable> failures = thrown(run(testClass, method).allEvents().failed());
        assertThat(failures).as("failures of %s", method).hasSize(1);
        return failures.get(0);
    }

    public static void assertPassed(EngineExecutionResults results, int tests) {
        List<Throwable> failures = thrown(results.allEvents().failed());
        if (!failures.isEmpty()) {
            throw new AssertionError(failures.size() + " failed, first: " + failures.get(0), failures.get(0));
        }
        assertThat(results.testEvents().succeeded().count()).isEqualTo(tests);
    }

    public static List<Throwable> thrown(Events events) {
        return events.stream().map(JUnit::thrown).toList();
    }

    /** What each test that ended that way threw, by its display name. */
    public static Map<String, String> messages(Events events) {
        Map<String, String> messages = new LinkedHashMap<>();
        events.stream()
                .forEach(event -> messages.put(
                        event.getTestDescriptor().getDisplayName(),
                        thrown(event).getMessage()));
        return messages;
    }

    private static Throwable thrown(Event event) {
        return event.getRequiredPayload(TestExecutionResult.class)
                .getThrowable()
                .orElseThrow();
    }

    private static EngineExecutionResults run(Map<String, String> parameters, DiscoverySelector... selectors) {
        return EngineTestKit.engine("junit-jupiter")
                .configurationParameters(parameters)
                .selectors(selectors)
                .execute();
    }
}
