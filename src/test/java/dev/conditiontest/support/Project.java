package dev.conditiontest.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A user's project in a temporary directory, compiled into real class directories and jars. */
public final class Project {

    public static final String IMPORTS_FILE =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    private static final String IMPORTS = Stream.of(
                    "dev.conditiontest",
                    "dev.conditiontest.audit",
                    "dev.conditiontest.report",
                    "java.util",
                    "java.util.stream",
                    "org.junit.jupiter.api",
                    "org.springframework.boot.autoconfigure",
                    "org.springframework.boot.autoconfigure.condition",
                    "org.springframework.boot.test.context.assertj",
                    "org.springframework.boot.test.context.runner",
                    "org.springframework.context.annotation")
            .map(name -> "import " + name + ".*;")
            .collect(joining("", "import static org.assertj.core.api.Assertions.*;", ""));
    private static final Pattern TYPE_NAME = Pattern.compile("(?:class|interface|record|enum) (\\w+)");

    private final Path root;
    private final List<Path> entries = new ArrayList<>();

    public Project(Path root) {
        this.root = root;
    }

    /** Compiles top-level types of one package into the output directory, with the usual imports. */
    public Project compile(String output, String packageName, String... types) {
        List<Path> files = new ArrayList<>();
        for (String type : types) {
            String name =
                    TYPE_NAME.matcher(type).results().findFirst().orElseThrow().group(1);
            files.add(write(
                    "src/" + packageName + "/" + name + ".java", "package " + packageName + ";" + IMPORTS + type));
        }
        return compile(output, files);
    }

    /** Compiles a source tree into the output directory, and copies its other files there. */
    public Project compileTree(String output, Path sources) {
        try (Stream<Path> tree = Files.walk(sources)) {
            Map<Boolean, List<Path>> files = tree.filter(Files::isRegularFile)
                    .collect(Collectors.partitioningBy(file -> file.toString().endsWith(".java")));
            for (Path resource : files.get(false)) {
                write(output + "/" + sources.relativize(resource), Files.readString(resource));
            }
            return compile(output, files.get(true));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Packs an output directory into a jar that takes its place on the class path. Its manifest is {@code output.mf}.
     */
    public Project jar(String output, String name, String... more) {
        List<String> arguments = new ArrayList<>(List.of(
                "--create", "--file", path(name).toString(), "-C", path(output).toString(), "."));
        arguments.addAll(List.of(more));
        if (Files.exists(path(output + ".mf"))) {
            arguments.add(1, "--manifest=" + path(output + ".mf"));
        }
        int status = java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new));
        assertThat(status).isZero();
        entries.set(entries.indexOf(path(output)), path(name));
        return this;
    }

    public Path write(String file, String content) {
        try {
            Files.createDirectories(path(file).getParent());
            return Files.writeString(path(file), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public Path path(String file) {
        return root.resolve(file);
    }

    public List<Path> entries() {
        return entries;
    }

    /** The project behind this test's own libraries. */
    public List<Path> classPath() {
        return Stream.concat(Jvm.classPathWithout("test-classes").stream(), entries.stream())
                .toList();
    }

    /** Loads a class through a new {@link URLClassLoader} that has the whole project. */
    public Class<?> load(String className) {
        try {
            List<URL> urls = new ArrayList<>();
            for (Path entry : entries) {
                urls.add(entry.toUri().toURL());
            }
            return new URLClassLoader(urls.toArray(URL[]::new), Project.class.getClassLoader()).loadClass(className);
        } catch (IOException | ClassNotFoundException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private Project compile(String output, List<Path> files) {
        if (files.isEmpty()) {
            return this;
        }
        List<String> arguments = new ArrayList<>(List.of(
                "-parameters",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-d",
                path(output).toString(),
                "-cp",
                Jvm.join(Stream.concat(Jvm.classPathWithout("").stream(), entries.stream())
                        .toList())));
        files.forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));
        assertThat(status).as("%s", errors).isZero();
        if (!entries.contains(path(output))) {
            entries.add(path(output));
        }
        return this;
    }
}
