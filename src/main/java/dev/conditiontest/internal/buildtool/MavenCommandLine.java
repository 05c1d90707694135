package dev.conditiontest.internal.buildtool;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the arguments of the Maven build that runs this JVM. */
public final class MavenCommandLine {
    private static final String LAUNCHER = "org.codehaus.plexus.classworlds.launcher.Launcher";
    /** Surefire starts its forks through a shell. A Maven that is farther up has started some other build. */
    private static final int MOST_ANCESTORS = 2;

    private MavenCommandLine() {}

    /** Nothing in an IDE, in a daemon, or under Maven 4 where the system does not show a process's arguments. */
    public static Optional<List<String>> arguments() {
        Optional<ProcessHandle> process = Optional.of(ProcessHandle.current());
        for (int level = 0; level <= MOST_ANCESTORS && process.isPresent(); level++) {
            List<String> arguments = argumentsOf(process.get());
            if (arguments.contains(LAUNCHER)) {
                return Optional.of(arguments.subList(arguments.indexOf(LAUNCHER) + 1, arguments.size()));
            }
            process = process.get().parent();
        }
        // The script of Maven 3 exports its arguments, without their quotes and without MAVEN_ARGS.
        return Optional.ofNullable(System.getenv("MAVEN_CMD_LINE_ARGS"))
                .map(line -> split(System.getenv().getOrDefault("MAVEN_ARGS", "") + " " + line));
    }

    public static List<String> split(String line) {
        return Stream.of(line.split("\\s+"))
                .filter(argument -> !argument.isEmpty())
                .toList();
    }

    /** On Linux the JDK gives no arguments of a long command line. */
    private static List<String> argumentsOf(ProcessHandle process) {
        try {
            byte[] line = Files.readAllBytes(Path.of("/proc", String.valueOf(process.pid()), "cmdline"));
            return List.of(new String(line, Charset.defaultCharset()).split("\0", -1));
        } catch (IOException notLinux) {
            return process.info().arguments().map(List::of).orElse(List.of());
        }
    }
}
