package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.text.StoredFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** A file of the findings that a project has for now. Each line is an id, and perhaps a hash sign and a reason. */
public final class Baseline {
    private static final String IS_USABLE = "the baseline can be used";

    private final StoredFile file;
    private final String command;

    /** The comments are those on the lines above it. */
    private record Entry(int line, String id, String reason, List<String> comments) {}

    /** With the comments after the last entry. */
    private record Content(List<Entry> entries, List<String> comments) {}

    public Baseline(Path file, Class<?> testClass) {
        this.file = new StoredFile(file, "baseline", 1);
        this.command = StoredFile.command(testClass);
    }

    /**
     * Accepts what the file lists, after an update if that is asked for. An audit that did not start leaves it alone.
     */
    public Conclusion applyTo(Conclusion plain) {
        if (!plain.hasStarted()) {
            return plain;
        }
        try {
            if (StoredFile.isUpdating()) {
                update(plain);
            }
            return read().map(content -> plain.accepting(
                            content.entries().stream().map(this::acceptance).toList()))
                    .orElseGet(() -> plain.withProblem(
                            IS_USABLE, file.name() + " does not exist. To write it, run:\n\n  " + command));
        } catch (StoredFile.Unusable unusable) {
            return plain.withProblem(IS_USABLE, String.valueOf(unusable.getMessage()));
        }
    }

    private void update(Conclusion plain) throws StoredFile.Unusable {
        Content old = read().orElse(new Content(List.of(), List.of()));
        SortedMap<String, Entry> entries = new TreeMap<>();
        List<String> orphans = new ArrayList<>();
        for (Entry entry : old.entries()) {
            if (plain.isStale(acceptance(entry))) {
                orphans.addAll(entry.comments());
            } else {
                entries.merge(
                        entry.id(),
                        entry,
                        (first, again) -> new Entry(
                                first.line(),
                                first.id(),
                                first.reason().isEmpty() ? again.reason() : first.reason(),
                                Stream.concat(first.comments().stream(), again.comments().stream())
                                        .toList()));
            }
        }
        plain.accepting(entries.values().stream().map(this::acceptance).toList())
                .open(plain.results()::counts)
                .forEach(fault -> entries.put(fault.id(), new Entry(0, fault.id(), "", List.of())));
        file.write(Stream.of(
                        entries.values().stream()
                                .flatMap(entry -> Stream.concat(
                                        entry.comments().stream(),
                                        Stream.of(entry.id()
                                                + (entry.reason().isEmpty() ? "" : " # " + entry.reason())))),
                        orphans.stream(),
                        old.comments().stream())
                .flatMap(Function.identity())
                .toList());
    }

    private Optional<Content> read() throws StoredFile.Unusable {
        return file.read().map(StoredFile.Content::lines).map(lines -> {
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
