package dev.conditiontest.internal.audit.report;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.pages.ReportPlaces;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the file and the line where a class or a bean method is written. */
final class Sources {
    private static final List<String> BUILD_FILES = List.of("pom.xml", "build.gradle.kts", "build.gradle");
    private static final Pattern PACKAGE = Pattern.compile("^\\W{0,3}?\\s*package\\s+([^\\s;]+)");

    private final Class<?> testClass;
    private final ClassPath classPath;
    private final ModuleLayout layout;

    /** The URI is relative to the root of the repository, or with none to the module's directory. */
    record Place(String uri, int line) {}

    Sources(Class<?> testClass) {
        this.testClass = testClass;
        this.classPath = ClassPath.of(testClass);
        this.layout = ModuleLayout.of(testClass);
    }

    /**
     * For code whose source is elsewhere, it is the test that audits it, or else the build file. GitHub needs some
     * file.
     */
    Place placeOf(String subject) {
        String[] parts = subject.split("#", 2);
        return find(parts[0], parts.length == 2 ? parts[1] : "")
                .or(() -> find(testClass.getName(), ""))
                .orElseGet(this::buildFile);
    }

    private Place buildFile() {
        Path module = layout.project().orElse(Path.of("")).toAbsolutePath();
        Path file = BUILD_FILES.stream()
                .map(module::resolve)
                .filter(Files::exists)
                .findFirst()
                .orElse(module.resolve(BUILD_FILES.get(0)));
        return new Place(ReportPlaces.uriOf(SourceRoots.of(module).relativize(file)), 1);
    }

    private Optional<Place> find(String className, String method) {
        Optional<Path> module = classPath
                .entryOf(className)
                .flatMap(entry -> layout.all().contains(entry) ? layout.project() : ModuleLayout.moduleOf(entry))
                .map(Path::toAbsolutePath);
        if (module.isEmpty() || !Files.isDirectory(module.get().resolve("src"))) {
            return Optional.empty();
        }
        ClassModel type = Bytecode.of(testClass.getClassLoader()).classNamed(className);
        String fileName =
                type.sourceFile().isEmpty() ? Names.simple(Names.topLevel(className)) + ".java" : type.sourceFile();
        int firstStatement = type.methodsNamed(method.isEmpty() ? "<init>" : method).stream()
                .mapToInt(MethodModel::firstLine)
                .min()
                .orElse(0);
        try {
            for (Path file : filesNamed(fileName, module.get().resolve("src"))) {
                List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
                if (packageIn(lines).equals(Names.packageOf(className))) {
                    String uri = ReportPlaces.uriOf(SourceRoots.of(module.get()).relativize(file));
                    return Optional.of(new Place(uri, lineOf(lines, className, method, firstStatement)));
                }
            }
            return Optional.empty();
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }

    /** In any folder, since a Kotlin source need not be in that of its package. The shallowest comes first. */
    private static List<Path> filesNamed(String name, Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(file -> file.endsWith(name) && Files.isRegularFile(file))
                    .sorted(Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
    }

    private static String packageIn(List<String> lines) {
        for (String line : lines) {
            Matcher statement = PACKAGE.matcher(line);
            if (statement.find()) {
                // The lines were read as Latin-1, which never fails.
                return new String(statement.group(1).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                        .replace("`", "");
            }
        }
        return "";
    }

    /** Bytecode has only the lines of statements, so the declaration is the nearest one above the first. */
    private static int lineOf(List<String> lines, String className, String method, int firstStatement) {
        Predicate<String> declares = Pattern.compile(
                        method.isEmpty() || firstStatement == 0
                                ? "^[^*/]*\\b(class|interface|record|object) " + Pattern.quote(Names.simple(className))
                                        + "\\b"
                                : "[\\w>\\]] " + Pattern.quote(method) + " ?\\(")
                .asPredicate();
        List<Integer> candidates = IntStream.rangeClosed(1, lines.size())
                .filter(line -> declares.test(lines.get(line - 1)))
                .boxed()
                .toList();
        return candidates.stream()
                .filter(line -> line <= firstStatement)
                .max(Comparator.naturalOrder())
                .or(() -> candidates.stream().findFirst())
                .orElse(Math.max(1, firstStatement));
    }
}
