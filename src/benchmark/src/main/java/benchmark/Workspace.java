package benchmark;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.util.FileSystemUtils;

/** Compiles generated sources, and runs them in fresh JVMs. */
final class Workspace {

    private static final String IMPORTS = Stream.of(
                    "dev.conditiontest",
                    "dev.conditiontest.audit",
                    "java.util.stream",
                    "org.junit.jupiter.api",
                    "org.springframework.boot.autoconfigure",
                    "org.springframework.boot.autoconfigure.condition",
                    "org.springframework.boot.test.context",
                    "org.springframework.boot.test.context.assertj",
                    "org.springframework.boot.test.context.runner",
                    "org.springframework.cloud.test",
                    "org.springframework.context.annotation")
            .map(name -> "import " + name + ".*;")
            .collect(joining("", "import static org.assertj.core.api.Assertions.*;", "\n"));

    private final Path root;
    private final List<String> classPath =
            new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));

    /** A set of test classes, with the options of the JVM that runs them. */
    record Suite(String name, List<String> command) {

        /** With that release's jar, from the same local repository, in the place of this version's. */
        Suite on(String version) {
            String jar = "$1" + version + "$2" + version + ".jar";
            return new Suite(
                    name,
                    command.stream()
                            .map(part -> part.replaceFirst("(condition-test.)[\\d.]+(.condition-test-)[\\d.]+jar", jar))
                            .toList());
        }

        /** Gives the seconds from the start of the JVM to its end. */
        double time() throws IOException, InterruptedException {
            long start = System.nanoTime();
            output();
            return (System.nanoTime() - start) / 1e9;
        }

        String output() throws IOException, InterruptedException {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(name + " failed:\n" + output);
            }
            return output;
        }
    }

    Workspace(Path root) throws IOException {
        this.root = root;
        FileSystemUtils.deleteRecursively(root);
    }

    /** Puts a jar with one public class, {@code name.Library}, on the class path. */
    void addLibrary(String name) throws IOException {
        Path classes = compile(name, name, Map.of("Library", "public class Library {}"));
        Path jar = root.resolve(name + "-1.0.jar");
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
        classPath.add(jar.toString());
    }

    /** The sources go by class name. Those whose name ends in "Tests" are run. */
    Suite suite(String name, Map<String, String> sources, String... jvmOptions) throws IOException {
        Stream<String> tests =
                sources.keySet().stream().filter(type -> type.endsWith("Tests")).map(type -> "suite." + type);
        return jvm(
                name,
                sources,
                List.of(jvmOptions),
                Stream.concat(Stream.of(Launch.class.getName()), tests).toList());
    }

    /** Runs the main method of the source named "Application". */
    Suite program(String name, Map<String, String> sources) throws IOException {
        return jvm(name, sources, List.of(), List.of("suite.Application"));
    }

    /** A test class of the consumer project in {@code src/it/application}, with the layout of a Maven module. */
    Suite existingTest(String name, String testClass) throws IOException {
        Path project = Path.of("../it/application/src");
        Path module = Files.createDirectories(root.resolve("shop/target"));
        Files.writeString(module.resolveSibling("pom.xml"), "<project/>");
        List<String> entries = new ArrayList<>(List.of(
                module.resolve("test-classes").toString(),
                module.resolve("classes").toString()));
        entries.addAll(classPath);
        String path = String.join(File.pathSeparator, entries);
        compileTree(project.resolve("main/java"), module.resolve("classes"), path);
        compileTree(project.resolve("test/java"), module.resolve("test-classes"), path);
        FileSystemUtils.copyRecursively(project.resolve("main/resources"), module.resolve("classes"));
        return new Suite(
                name,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        path,
                        Launch.class.getName(),
                        testClass));
    }

    private static void compileTree(Path sources, Path classes, String path) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-parameters", "-d", classes.toString(), "-cp", path));
        try (Stream<Path> files = Files.walk(sources)) {
            files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("Cannot compile " + sources);
        }
    }

    Path path(String name) {
        return root.resolve(name);
    }

    private Suite jvm(String name, Map<String, String> sources, List<String> options, List<String> arguments)
            throws IOException {
        Path classes = compile(name.replaceAll("\\W+", "-"), "suite", sources);
        Files.writeString(classes.resolveSibling("pom.xml"), "<project/>");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/spring"))
                        .resolve("org.springframework.boot.autoconfigure.AutoConfiguration.imports"),
                "suite.Starter");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", classes + File.pathSeparator + String.join(File.pathSeparator, classPath)));
        command.addAll(arguments);
        Files.write(classes.resolveSibling("command"), command);
        return new Suite(name, command);
    }

    private Path compile(String directory, String packageName, Map<String, String> sources) throws IOException {
        Path classes = Files.createDirectories(root.resolve(directory).resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-parameters",
                "-d",
                classes.toString(),
                "-cp",
                String.join(File.pathSeparator, classPath)));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(
                            classes.resolveSibling(source.getKey() + ".java"),
                            "package " + packageName + ";" + IMPORTS + source.getValue())
                    .toString());
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("Cannot compile " + directory);
        }
        return classes;
    }
}
