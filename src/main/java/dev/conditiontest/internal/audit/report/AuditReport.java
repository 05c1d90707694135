package dev.conditiontest.internal.audit.report;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.audit.results.AuditResult;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.pages.Builds;
import dev.conditiontest.internal.pages.Html;
import dev.conditiontest.internal.pages.ReportPlaces;
import dev.conditiontest.internal.pages.SharedDirectory;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Json;
import dev.conditiontest.internal.text.Secrets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The report of one test's audits. Each leaves a part in the directory, and then writes both files from all parts. */
public final class AuditReport {
    private static final String PARTS = ".audits";

    private final ReportPlaces places;
    private final Class<?> testClass;
    private final String testId;
    private final String testName;
    private final AtomicInteger written = new AtomicInteger();

    /** A test with the same id replaces what an earlier run of it wrote. */
    public AuditReport(ReportPlaces places, Class<?> testClass, String testId, String testName) {
        this.places = places;
        this.testClass = testClass;
        this.testId = testId;
        this.testName = testName;
    }

    /** The same for each run of the test. */
    public String testId() {
        return testId;
    }

    /** Gives the line for the console. A report that cannot be written does not change the verdict. */
    public String add(AuditResult result) {
        Path directory = places.audit().toAbsolutePath().normalize();
        int number = written.incrementAndGet();
        try {
            List<Path> outputs = ModuleLayout.of(testClass).all().stream()
                    .map(ClassPathEntry::path)
                    .toList();
            Map<String, Object> own = Map.of(
                    "build", places.currentBuild(),
                    "module", outputs.toString(),
                    "fingerprint", Builds.fingerprint(outputs),
                    "entries",
                            Entries.of(
                                            result,
                                            Secrets.maskPatterns(testName) + (number == 1 ? "" : " (" + number + ")"),
                                            testClass)
                                    .stream()
                                    .map(Entry::toJson)
                                    .toList());
            UUID name = UUID.nameUUIDFromBytes((outputs + testId + number).getBytes(StandardCharsets.UTF_8));
            return SharedDirectory.locked(directory, PARTS, shared -> {
                shared.replace(shared.partNamed(name), Json.write(own));
                List<Entry> all = readCurrent(shared.parts(), own);
                shared.replace(directory.resolve(Sarif.FILE), Sarif.of(all, directory));
                shared.replace(
                        directory.resolve(Html.PAGE),
                        AuditPage.of(
                                all,
                                places.coverage()
                                        .map(coverage -> ReportPlaces.link(directory, coverage, "Condition coverage"))
                                        .orElse("")));
                return "Report: " + directory.resolve(Html.PAGE);
            });
        } catch (IOException | RuntimeException failure) {
            // An earlier report must not pass for this one.
            long left = Stream.of(Html.PAGE, Sarif.FILE)
                    .map(file -> directory.resolve(file).toFile())
                    .filter(file -> file.isFile() && !file.delete())
                    .count();
            return "Warning: the audit's report cannot be written to " + directory + " (" + Causes.describe(failure)
                    + ")." + (left > 0 ? " The report there is of an earlier run." : "");
        }
    }

    /** Deletes the parts of other builds, and of classes that have changed since. */
    private static List<Entry> readCurrent(Path parts, Map<String, Object> own) throws IOException {
        List<Entry> all = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(parts, "*.json")) {
            for (Path file : files) {
                try {
                    Map<?, ?> part =
                            (Map<?, ?>) Json.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
                    Predicate<String> isSame = key -> Objects.equals(part.get(key), own.get(key));
                    if (isSame.test("build") && (isSame.test("fingerprint") || !isSame.test("module"))) {
                        all.addAll(((List<?>) requireNonNull(part.get("entries")))
                                .stream().map(Entry::read).toList());
                    } else {
                        Files.delete(file);
                    }
                } catch (RuntimeException damaged) {
                    // Parts are written atomically, so it is none of this build's.
                    Files.delete(file);
                }
            }
        }
        all.sort(Comparator.comparing(Entry::audit));
        return all;
    }
}
