package faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;

/** Checks findings against a real application with all of its auto-configurations, in a JVM of its own. */
final class RealCheck {

    private static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"");

    /** Most findings have the same control: the application with no change. */
    private static final Map<List<String>, List<String>> OUTPUTS = new HashMap<>();

    private RealCheck() {}

    /** Prints the audit's summary and advice, and gives its findings, each of them confirmed. */
    static List<Finding> confirmed(ConditionAudit audit, String... ownArguments) {
        endings(audit).forEach(System.out::println);
        for (Finding finding : audit.findings()) {
            List<String> changes = finding.message()
                    .lines()
                    .filter(line -> line.startsWith("  @With"))
                    .map(String::strip)
                    .toList();
            List<String> trial = run(finding, changes, ownArguments);
            List<String> fewer = new ArrayList<>(changes);
            // An exclusion only gets past another fault, which would crash the control.
            changes.stream()
                    .filter(change -> !change.contains("spring.autoconfigure.exclude"))
                    .reduce((first, second) -> second)
                    .ifPresent(fewer::remove);
            List<String> control = changes.isEmpty() ? trial : run(finding, fewer, ownArguments);
            assertThat(control).as("without the last change: %s", finding).contains(RealApplication.STARTED);
            if (finding.kind() == Finding.Kind.ORDER) {
                confirmOrder(finding, changes, trial, control);
            } else if (finding.message().matches("(?s).*(Exception|Error).*")) {
                assertThat(trial).as("%s", finding).contains(RealApplication.FAILED);
            } else {
                assertThat(trial).as("%s", finding).contains(RealApplication.STARTED, finding.subject());
            }
        }
        return audit.findings();
    }

    private static void confirmOrder(Finding finding, List<String> changes, List<String> trial, List<String> control) {
        if (changes.stream().anyMatch(change -> change.startsWith("@WithEarly"))) {
            assertThat(trial).as("%s", finding).containsAnyOf(RealApplication.STARTED, RealApplication.FAILED);
            assertThat(trial.contains(finding.subject()))
                    .as("%s", finding)
                    .isNotEqualTo(control.contains(finding.subject()));
        } else {
            String provider = finding.message().replaceAll("(?s).*defined later, by (\\S+)\\.\n.*", "$1");
            assertThat(trial)
                    .as("%s", finding)
                    .anyMatch(line -> line.replace('$', '.').endsWith(provider));
            assertThat(trial.contains(finding.subject()))
                    .as("%s", finding)
                    .isEqualTo(finding.message().startsWith("@ConditionalOnMissingBean"));
        }
    }

    private static List<String> run(Finding finding, List<String> changes, String... ownArguments) {
        List<String> arguments = new ArrayList<>(List.of(ownArguments));
        List<String> classPath =
                new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        for (String change : changes) {
            List<String> literals = LITERAL.matcher(change)
                    .results()
                    .map(literal -> literal.group(1))
                    .toList();
            switch (change.substring(1, change.indexOf('('))) {
                case "WithProperty" -> literals.forEach(pair -> arguments.add("--" + pair));
                case "WithProfile" -> arguments.add("--spring.profiles.active=" + String.join(",", literals));
                case "WithCloudPlatform" -> arguments.add("--spring.main.cloud-platform=" + constantIn(change));
                case "WithConfiguration" -> {
                    classPath.add(compile(finding.message().replaceAll("(?s).*  (@[\\w.]+) static class.*", "$1"))
                            .toString());
                    arguments.add("--spring.main.sources=aaa.Other");
                }
                case "WithWebApplication" ->
                    arguments.add("--spring.main.web-application-type="
                            + (change.contains("war") ? "SERVLET" : constantIn(change)));
                case "WithClasspathExclusion" ->
                    classPath.removeIf(
                            entry -> finding.message().contains("  " + new File(entry).getName() + " is gone"));
                case "WithBean" ->
                    arguments.add("--own=" + literals.get(literals.size() - 1) + " " + typeOfOwnBean(finding, change)
                            + " " + change.contains("primary = true"));
                case "WithEarlyAutoConfiguration" ->
                    classPath.add(starterThatComesAfter(literals.get(0)).toString());
                default -> throw new IllegalArgumentException(change);
            }
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                String.join(File.pathSeparator, classPath),
                RealApplication.class.getName()));
        command.addAll(arguments);
        return OUTPUTS.computeIfAbsent(command, RealCheck::outputOf);
    }

    private static List<String> outputOf(List<String> command) {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .start()
                    .inputReader()
                    .lines()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String constantIn(String change) {
        return change.replaceAll(".*\\.|\\)", "");
    }

    private static String typeOfOwnBean(Finding finding, String change) {
        return change.contains("factory = ")
                ? finding.message().replaceAll("(?s).*  static ([\\w.]+)<.*", "$1")
                : change.replaceAll(".*value = |\\.class.*", "");
    }

    /** Another starter, whose name sorts first. */
    private static Path starterThatComesAfter(String autoConfiguration) {
        Path directory = compile("@" + AutoConfigureOrder.class.getName() + "(Integer.MIN_VALUE) @"
                + AutoConfiguration.class.getName() + "(afterName = \"" + autoConfiguration + "\")");
        try {
            Files.writeString(
                    Files.createDirectories(directory.resolve("META-INF/spring"))
                            .resolve(AutoConfiguration.class.getName() + ".imports"),
                    "aaa.Other");
            return directory;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A directory that holds a class {@code aaa.Other} with those annotations. */
    private static Path compile(String annotations) {
        try {
            Path directory = Files.createTempDirectory(Path.of("target"), "starter");
            Path source = Files.writeString(
                    directory.resolve("Other.java"), "package aaa; " + annotations + " public class Other {}");
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-d", directory.toString(), source.toString()))
                    .isZero();
            return directory;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The message of each of the audit's tests that fails or is aborted. */
    static List<String> endings(ConditionAudit audit) {
        return audit.tests().flatMap(RealCheck::endings).toList();
    }

    private static Stream<String> endings(DynamicNode node) {
        return node instanceof DynamicContainer container
                ? container.getChildren().flatMap(RealCheck::endings)
                : Stream.ofNullable(catchThrowable(((DynamicTest) node).getExecutable()::execute))
                        .map(thrown -> (thrown instanceof TestAbortedException
                                        ? "Aborted, " + node.getDisplayName() + ": "
                                        : "Finding, ")
                                + thrown.getMessage());
    }
}
