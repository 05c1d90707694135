package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.buildtool.Commands;
import dev.conditiontest.internal.buildtool.StoredInputs;
import dev.conditiontest.internal.text.StoredFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A file of the findings that a project has for now. Each line is an id, and perhaps a hash sign and a reason. */
public final class Baseline {
    private static final String IS_USABLE = "the baseline can be used";

    private final StoredFile file;
    private final String command;

    /** The comments are those on the lines above it. */
    private record Entry(int line, String id, String reason, List<String> comments) {

        Entry mergedWith(Entry again) {
            List<String> both =
                    Stream.concat(comments.stream(), again.comments.stream()).toList();
            return new Entry(line, id, reason.isEmpty() ? again.reason : reason, both);
        }
    }

    /** With the comments after the last entry. */
    private record Content(List<Entry> entries, List<String> comments) {}

    public Baseline(Path file, Class<?> testClass) {
        this.file = new StoredFile(file, "baseline", 1);
        this.command = Commands.toUpdate(testClass);
    }

    /** The ids that the file lists. None if it cannot be read, which {@link #applyTo} reports. */
    public List<String> ids() {
        try {
            return read().stream()
                    .flatMap(content -> content.entries().stream())
                    .map(Entry::id)
                    .toList();
        } catch (StoredFile.Unusable unusable) {
            return List.of();
        }
    }

    /**
     * Accepts what the file lists, after an update if that is asked for. An audit that did not start leaves it alone.
     */
    public AuditResult applyTo(Results results) {
        try {
            if (StoredFile.isUpdating() && !results.reach().hasStarted()) {
                return withProblem(results, file.name() + " was not written. " + Assessment.MUST_START + ".");
            }
            if (StoredFile.isUpdating()) {
                update(results);
            }
            Optional<Content> content = read();
            if (content.isEmpty() && results.reach().hasStarted()) {
                return withProblem(results, file.name() + " does not exist. To write it, run:\n\n  " + command);
            }
            return accepting(results, content.map(Content::entries).orElse(List.of()));
        } catch (StoredFile.Unusable unusable) {
            return withProblem(results, String.valueOf(unusable.getMessage()));
        }
    }

    private AuditResult accepting(Results results, Collection<Entry> entries) {
        return Assessment.of(results, entries.stream().map(this::acceptance).toList(), Map.of());
    }

    private static AuditResult withProblem(Results results, String problem) {
        return Assessment.of(results, List.of(), Map.of(IS_USABLE, problem));
    }

    private void update(Results results) throws StoredFile.Unusable {
        Content old = read().orElse(new Content(List.of(), List.of()));
        Acceptances acceptances = new Acceptances(results, List.of());
        SortedMap<String, Entry> entries = new TreeMap<>();
        List<String> looseComments = new ArrayList<>();
        for (Entry entry : old.entries()) {
            if (acceptances.isStale(acceptance(entry))) {
                looseComments.addAll(entry.comments());
            } else {
                entries.merge(entry.id(), entry, Entry::mergedWith);
            }
        }
        for (AuditFinding finding : accepting(results, entries.values()).open(AuditFinding::counts)) {
            entries.put(finding.id(), new Entry(0, finding.id(), "", List.of()));
        }
        List<String> lines = new ArrayList<>();
        for (Entry entry : entries.values()) {
            lines.addAll(entry.comments());
            lines.add(entry.reason().isEmpty() ? entry.id() : entry.id() + " # " + entry.reason());
        }
        lines.addAll(looseComments);
        lines.addAll(old.comments());
        file.write(lines);
    }

    private Optional<Content> read() throws StoredFile.Unusable {
        return StoredInputs.read(file).map(StoredFile.Content::lines).map(lines -> {
            List<Entry> entries = new ArrayList<>();
            List<String> comments = new ArrayList<>();
            for (StoredFile.Line line : lines) {
                if (line.isComment()) {
                    comments.add(line.text());
                } else {
                    String[] parts = line.text().split(" #", 2);
                    entries.add(new Entry(
                            line.number(), parts[0], parts.length == 1 ? "" : parts[1].strip(), List.copyOf(comments)));
                    comments.clear();
                }
            }
            return new Content(entries, comments);
        });
    }

    private Options.Acceptance acceptance(Entry entry) {
        return new Options.Acceptance.OfLine(
                entry.id(),
                entry.reason().isEmpty() ? "it is in the baseline" : entry.reason(),
                file.name() + " is stale at line " + entry.line() + ": " + entry.id()
                        + " matches no finding. Remove the line, or run " + command + ".");
    }
}
