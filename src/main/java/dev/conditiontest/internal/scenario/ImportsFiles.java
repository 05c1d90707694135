package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads the files in which jars and modules list their auto-configurations. */
public final class ImportsFiles {

    public static final String AUTO_CONFIGURATIONS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    private ImportsFiles() {}

    // Tests ask for this one by one, and finding a module's output takes many looks at the disk.
    private static final Map<Class<?>, List<String>> BY_TEST_CLASS = new ConcurrentReferenceHashMap<>();

    public static List<String> ofModule(Class<?> testClass) {
        return BY_TEST_CLASS.computeIfAbsent(testClass, key -> ofModule(ModuleLayout.of(key)));
    }

    /** The module's imports file among its sources, if the class path does not show where that was built to. */
    static Optional<Path> unbuilt(Class<?> testClass) {
        ModuleLayout module = ModuleLayout.of(testClass);
        return module.project()
                .map(project -> project.resolve("src/main/resources").resolve(AUTO_CONFIGURATIONS))
                .filter(file -> Files.exists(file)
                        && module.main().stream().noneMatch(entry -> entry.contains(AUTO_CONFIGURATIONS)));
    }

    /** Those of the module's main output, or of its test output if the main one has no such file. */
    public static List<String> ofModule(ModuleLayout module) {
        boolean inMain = module.main().stream().anyMatch(entry -> entry.contains(AUTO_CONFIGURATIONS));
        return read(inMain ? module.main() : module.test(), AUTO_CONFIGURATIONS);
    }

    /** Boot's own reader takes a whole class loader, so it cannot tell which entry listed a name. */
    public static List<String> read(List<ClassPathEntry> entries, String file) {
        return entries.stream()
                .filter(entry -> entry.contains(file))
                .flatMap(entry -> namesIn(new String(entry.read(file), StandardCharsets.UTF_8)))
                // Boot trims only ASCII spaces. Any other is part of a name that no class has.
                .map(name -> !name.equals(name.strip())
                        ? name
                        : ClassNames.binary(
                                        name,
                                        classFile -> entries.stream().anyMatch(entry -> entry.contains(classFile)))
                                .orElse(name))
                .distinct()
                .toList();
    }

    public static Stream<String> namesIn(String text) {
        return text.lines().map(line -> line.replaceFirst("#.*", "").trim()).filter(line -> !line.isEmpty());
    }
}
