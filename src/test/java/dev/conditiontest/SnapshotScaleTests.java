package dev.conditiontest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.Failures;
import dev.conditiontest.support.Project;
import dev.conditiontest.support.Updates;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** A snapshot's cost grows in line with the run. */
@ResourceLock(Resources.SYSTEM_PROPERTIES)
class SnapshotScaleTests {
    private static final int METHODS = 20;

    @TempDir
    Path root;

    @Test
    void tenTimesTheSubjectsTakeAboutTenTimesTheMemory() {
        int classes = Integer.getInteger("snapshot.classes", 5);
        allocated(classes, "warm");
        assertThat(allocated(10 * classes, "large")).isLessThan(15 * allocated(classes, "small"));
    }

    @Test
    void aLongChainOfBeanConditionsHasOneCause() {
        String chain = IntStream.range(0, 1000)
                .map(step -> 2000 - step)
                .mapToObj(number -> "@Bean @ConditionalOnBean(name = \"b%d\") String b%d() { return \"\"; }\n"
                        .formatted(number + 1, number))
                .collect(joining());
        ApplicationContextRunner runner =
                runnerFor("chain", "@Bean @ConditionalOnProperty(\"on\") String b2001() { return \"\"; }" + chain);
        Path file = root.resolve("chain.txt");
        Updates.during(() -> assertThat(SnapshotTests.reportOf(runner.withPropertyValues("on=true")))
                .matchesSnapshot(file));
        assertThat(Failures.failure(
                        () -> assertThat(SnapshotTests.reportOf(runner)).matchesSnapshot(file)))
                .contains("1001 beans lost", "Starter#b2001: matched -> did not match")
                .containsOnlyOnce("Lost: ");
    }

    private ApplicationContextRunner runnerFor(String name, String members) {
        Class<?> starter = new Project(root.resolve(name))
                .compile("classes", "large", "@AutoConfiguration public class Starter {" + members + "}")
                .load("large.Starter");
        return new ApplicationContextRunner()
                .withClassLoader(starter.getClassLoader())
                .withInitializer(ConditionReport.recorder())
                .withUserConfiguration(starter);
    }

    /** Stores a run, and compares one in which every bean is lost, half of them for want of another. */
    private long allocated(int classes, String name) {
        String parts = IntStream.range(0, classes)
                .mapToObj(number -> "@Configuration(proxyBeanMethods = false) static class Part" + number + " {"
                        + IntStream.range(number * METHODS / 2, (number + 1) * METHODS / 2)
                                .mapToObj(("@Bean @ConditionalOnProperty(\"on\") String a%1$d() { return \"\"; }"
                                        + "@Bean @ConditionalOnBean(name = \"a%1$d\")"
                                        + " String b%1$d() { return \"\"; }")::formatted)
                                .collect(joining())
                        + "}")
                .collect(joining("\n"));
        ApplicationContextRunner runner = runnerFor(name, parts);
        ConditionReport on = SnapshotTests.reportOf(runner.withPropertyValues("on=true"));
        ConditionReport off = SnapshotTests.reportOf(runner);
        Path file = root.resolve(name + ".txt");

        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        Updates.during(() -> assertThat(on).matchesSnapshot(file));
        assertThat(Failures.failure(() -> assertThat(off).matchesSnapshot(file)))
                .contains(classes * METHODS + " beans lost");
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        System.out.printf(
                "%d subjects: %d ms, %d MB%n",
                on.subjects().size(), (System.nanoTime() - start) / 1_000_000, bytes >> 20);
        return bytes;
    }
}
