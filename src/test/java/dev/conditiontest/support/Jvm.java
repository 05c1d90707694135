package dev.conditiontest.support;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts child JVMs. */
public final class Jvm {

    public record Result(int status, String output) {}

    private Jvm() {}

    /** The test class path, less the entries whose file name matches the pattern. */
    public static List<Path> classPathWithout(String fileNames) {
        return ClassPath.of(Jvm.class).entries().stream()
                .map(ClassPathEntry::path)
                .filter(path ->
                        !path.getFileName().toString().matches("surefire.*|common-java5.*|pitest.*|" + fileNames))
                .toList();
    }

    public static String join(List<Path> classPath) {
        return classPath.stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    public static Process start(List<Path> classPath, String... arguments) {
        return start(Map.of(), classPath, arguments);
    }

    public static Process start(Map<String, String> variables, List<Path> classPath, String... arguments) {
        List<String> command = new ArrayList<>(
                List.of(tool("java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", join(classPath)));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().putAll(variables);
        return start(process);
    }

    public static Result run(List<Path> classPath, String... arguments) {
        return finish(start(classPath, arguments));
    }

    public static Result runTool(String tool, String... arguments) {
        return finish(start(new ProcessBuilder(
                Stream.concat(Stream.of(tool(tool)), Stream.of(arguments)).toList())));
    }

    public static Result finish(Process process) {
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Result(process.waitFor(), output);
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** The arguments that run the console launcher, followed by the given ones. */
    public static String[] console(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                "org.junit.platform.console.ConsoleLauncher",
                                "execute",
                                "--include-engine=junit-jupiter",
                                "--include-classname=.*",
                                "--fail-if-no-tests",
                                "--disable-banner",
                                "--disable-ansi-colors"),
                        Stream.of(arguments))
                .toArray(String[]::new);
    }

    private static Process start(ProcessBuilder process) {
        try {
            return process.redirectErrorStream(true).start();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
