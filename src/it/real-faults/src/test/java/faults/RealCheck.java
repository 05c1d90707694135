package faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.Finding;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.TestInfo;
import org.junit.platform.commons.support.AnnotationSupport;
import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Checks findings against a real application with all of its auto-configurations, in a JVM of its own. */
final class RealCheck {

    private static final Pattern LITERAL = Pattern.compile("\"([^\"]*)\"");

    private RealCheck() {}

    static void confirmAll(List<Finding> findings, TestInfo test) {
        for (Finding finding : findings) {
            List<String> changes = finding.message()
                    .lines()
                    .filter(line -> line.startsWith("  @With"))
                    .map(String::strip)
                    .toList();
            List<String> trial = run(test, changes);
            List<String> control = changes.isEmpty() ? trial : run(test, changes.subList(0, changes.size() - 1));
            assertThat(control).as("without the last change: %s", finding).contains(RealApplication.STARTED);
            if (finding.kind() == Finding.Kind.BACK_OFF && !finding.message().contains("fails")) {
                assertThat(trial).as("%s", finding).contains(RealApplication.STARTED, finding.subject());
            } else if (finding.kind() != Finding.Kind.ORDER) {
                assertThat(trial).as("%s", finding).contains(RealApplication.FAILED);
            } else if (changes.isEmpty()) {
                String provider = finding.message().replaceAll("(?s).*defined later, by (\\S+)\\.\n.*", "$1");
                assertThat(trial)
                        .as("%s", finding)
                        .doesNotContain(finding.subject())
                        .anyMatch(line -> line.endsWith(provider));
            } else {
                assertThat(control).as("%s", finding).contains(finding.subject());
                assertThat(trial)
                        .as("%s", finding)
                        .containsAnyOf(RealApplication.STARTED, RealApplication.FAILED)
                        .doesNotContain(finding.subject());
            }
            System.out.println("Confirmed: " + finding.kind() + " in " + finding.subject());
        }
    }

    private static List<String> run(TestInfo test, List<String> changes) {
        Optional<WithWebApplication> web = AnnotationSupport.findAnnotation(
                        test.getTestMethod(), WithWebApplication.class)
                .or(() -> AnnotationSupport.findAnnotation(test.getTestClass(), WithWebApplication.class));
        Map<String, String> properties = new LinkedHashMap<>();
        properties.put(
                "spring.main.web-application-type",
                web.map(type -> type.value().name()).orElse("NONE"));
        List<String> classPath =
                new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
        for (String change : changes) {
            List<String> literals = LITERAL.matcher(change)
                    .results()
                    .map(literal -> literal.group(1))
                    .toList();
            switch (change.substring(1, change.indexOf('('))) {
                case "WithProperty" -> literals.forEach(pair -> properties.put(pair.split("=")[0], pair.split("=")[1]));
                case "WithProfile" -> properties.put("spring.profiles.active", literals.get(0));
                case "WithWebApplication" ->
                    properties.put("spring.main.web-application-type", change.replaceAll(".*\\.|\\)", ""));
                case "WithClasspathExclusion" ->
                    literals.forEach(jar -> classPath.removeIf(
                            entry -> new File(entry).getName().matches(jar + "-\\d.*")));
                case "WithBean" ->
                    properties.put("own", literals.get(0) + " " + change.replaceAll(".*value = |\\.class.*", ""));
                case "WithEarlyAutoConfiguration" ->
                    classPath.add(starterThatComesAfter(literals.get(0)).toString());
                default -> throw new IllegalArgumentException(change);
            }
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                String.join(File.pathSeparator, classPath),
                RealApplication.class.getName()));
        properties.forEach((key, value) -> command.add("--" + key + "=" + value));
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

    /** Another starter, whose name sorts first. */
    private static Path starterThatComesAfter(String autoConfiguration) {
        try {
            Path directory = Files.createTempDirectory(Path.of("target"), "starter");
            Path source = Files.writeString(
                    directory.resolve("Other.java"),
                    "package aaa; @" + AutoConfiguration.class.getName() + "(afterName = \"" + autoConfiguration
                            + "\") public class Other {}");
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(null, null, null, "-proc:none", "-d", directory.toString(), source.toString()))
                    .isZero();
            Files.writeString(
                    Files.createDirectories(directory.resolve("META-INF/spring"))
                            .resolve(AutoConfiguration.class.getName() + ".imports"),
                    "aaa.Other");
            return directory;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
