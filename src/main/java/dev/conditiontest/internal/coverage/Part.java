package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.text.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one test run adds to a coverage directory.
 *
 * @param directories the output of its modules
 * @param fingerprint of the classes there
 * @param declaredTests the tests that a whole build runs in those modules
 */
record Part(
        Coverage coverage,
        String build,
        List<Path> directories,
        String fingerprint,
        Set<String> declaredTests,
        Set<String> testsRun) {
    String toJson() {
        Map<String, Object> json = CoverageJson.write(coverage);
        json.put("build", build);
        json.put("directories", directories.stream().map(Path::toString).toList());
        json.put("fingerprint", fingerprint);
        json.put("declaredTests", declaredTests);
        json.put("testsRun", testsRun);
        return Json.write(json);
    }

    /** Throws {@link IllegalArgumentException} for a file that is damaged. */
    static Part read(Path file) throws IOException {
        Object json = Json.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
        return new Part(
                CoverageJson.read(json),
                CoverageJson.field(json, "build", String.class),
                CoverageJson.texts(json, "directories").stream().map(Path::of).toList(),
                CoverageJson.field(json, "fingerprint", String.class),
                CoverageJson.texts(json, "declaredTests"),
                CoverageJson.texts(json, "testsRun"));
    }
}
