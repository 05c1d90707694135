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
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the file and the line where a class or a bean method is written. */
final class Sources {
    private static final int DEEPEST_SOURCE_ROOT = 3;

    private final Class<?> testClass;
    private final ClassPath classPath;

    /** The URI is relative to the root of the repository, or with none to the module's directory. */
    record Place(String uri, int line) {}

    Sources(Class<?> testClass) {
        this.testClass = testClass;
        this.classPath = ClassPath.of(testClass);
    }

    /** For code whose source is elsewhere, it is the test that audits it. */
    Optional<Place> placeOf(String subject) {
        String[] parts = subject.split("#", 2);
        return find(parts[0], parts.length == 2 ? parts[1] : "").or(() -> find(testClass.getName(), ""));
    }

    private Optional<Place> find(String className, String method) {
        Optional<Path> module =
                classPath.entryOf(className).flatMap(ModuleLayout::moduleOf).map(Path::toAbsolutePath);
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
        String below = Names.packageOf(className).replace('.', '/') + (className.contains(".") ? "/" : "") + fileName;
        try (Stream<Path> roots = Files.walk(module.get().resolve("src"), DEEPEST_SOURCE_ROOT)) {
            Optional<Path> file = roots.sorted()
                    .map(root -> root.resolve(below))
                    .filter(Files::isRegularFile)
                    .findFirst();
            return file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Place(
                            ReportPlaces.uriOf(rootOf(module.get()).relativize(file.get())),
                            lineOf(
                                    Files.readAllLines(file.get(), StandardCharsets.ISO_8859_1),
                                    className,
                                    method,
                                    firstStatement)));
        } catch (IOException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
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

    private static Path rootOf(Path module) {
        return Stream.iterate(module, Objects::nonNull, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .orElse(module);
    }
}
