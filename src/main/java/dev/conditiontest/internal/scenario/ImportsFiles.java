package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads the files in which jars and modules list their auto-configurations. */
public final class ImportsFiles {

    public static final String AUTO_CONFIGURATIONS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    private ImportsFiles() {}

    /** Those of the module's main output, or of its test output if the main one has no such file. */
    public static List<String> ofModule(ModuleLayout module) {
        boolean inMain = module.main().stream().anyMatch(entry -> entry.contains(AUTO_CONFIGURATIONS));
        return read(inMain ? module.main() : module.test(), AUTO_CONFIGURATIONS);
    }

    /** Boot's own reader takes a whole class loader, so it cannot tell which entry listed a name. */
    public static List<String> read(List<ClassPathEntry> entries, String file) {
        return entries.stream()
                .filter(entry -> entry.contains(file))
                .flatMap(entry -> new String(entry.read(file), StandardCharsets.UTF_8).lines())
                .map(line -> line.replaceFirst("#.*", "").trim())
                .filter(line -> !line.isEmpty())
                .map(name -> ClassNames.binary(
                                name, classFile -> entries.stream().anyMatch(entry -> entry.contains(classFile)))
                        .orElse(name))
                .distinct()
                .toList();
    }
}
