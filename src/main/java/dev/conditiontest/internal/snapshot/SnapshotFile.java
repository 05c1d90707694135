package dev.conditiontest.internal.snapshot;

import dev.conditiontest.internal.buildtool.Commands;
import dev.conditiontest.internal.buildtool.StoredInputs;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.text.StoredFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares a run with the snapshot in a file, or writes it there. */
public final class SnapshotFile {
    private final StoredFile file;
    private final Scope scope;
    private final Caller caller = Caller.current();

    /** Why the assertion fails. The texts are for an IDE's diff view, and empty if there is nothing to compare. */
    public record Mismatch(String message, String expected, String actual) {}

    /** With no packages, the snapshot holds the whole run. */
    public SnapshotFile(Path path, List<String> packages) {
        this.scope = Scope.of(packages);
        this.file = new StoredFile(path, "snapshot", SnapshotFormat.VERSION);
    }

    /** The run must be of a context that started. */
    public Optional<Mismatch> check(Run run) {
        Optional<String> empty = scope.whyEmptyIn(run);
        if (empty.isPresent()) {
            return problem(empty.get());
        }
        Snapshot actual = Snapshot.of(run, scope);
        try {
            return StoredFile.isUpdating() ? update(actual) : compare(actual, run);
        } catch (StoredFile.Unusable unusable) {
            return problem(unusable.getMessage()
                    + (unusable.isNewer() || StoredFile.isUpdating() ? "" : howTo("\nTo write it again")));
        }
    }

    private Optional<Mismatch> compare(Snapshot whole, Run run) throws StoredFile.Unusable {
        Optional<StoredFile.Content> content = StoredInputs.read(file);
        if (content.isEmpty()) {
            return problem(file.name() + " does not exist." + howTo(" To write it"));
        }
        List<StoredFile.Line> lines =
                content.get().lines().stream().filter(line -> !line.isComment()).toList();
        if (lines.isEmpty()) {
            return problem(file.name() + " is empty." + howTo(" To write it"));
        }
        Snapshot stored = SnapshotFormat.parse(lines, file);
        Snapshot actual = isFormatOne(content.get(), stored) ? FormatOne.reduce(whole, stored) : whole;
        if (!stored.scope().equals(scope)) {
            return problem(file.name() + " holds " + stored.scope().describe() + ", and the test asks for "
                    + scope.describe() + "." + howTo(" To write it again"));
        }
        if (stored.isFull() != actual.isFull()) {
            return problem(Words.paragraphs(
                    file.name()
                            + (stored.isFull()
                                    ? " is of a full recording, and this report is partial."
                                    : " is of a partial report, and this one is a full recording.")
                            + " The two cannot be compared.",
                    RunText.limits(run),
                    howTo("To store this one instead")));
        }
        if (stored.isSameAs(actual)) {
            return Optional.empty();
        }
        DifferenceText text = new DifferenceText(stored, actual, run);
        return Optional.of(new Mismatch(
                Words.paragraphs(
                        "Expecting the outcomes and beans of the snapshot " + file.path() + ", but they differ: "
                                + text.summary() + ".",
                        text.details(),
                        RunText.limits(run),
                        howTo("If that is intended")),
                textOf(stored),
                textOf(actual)));
    }

    /** A file that has lost its header is told by its content. */
    private static boolean isFormatOne(StoredFile.Content content, Snapshot stored) {
        return content.format() == 1
                && stored.beans().stream().allMatch(bean -> bean.traits().isEmpty());
    }

    private Optional<Mismatch> update(Snapshot actual) throws StoredFile.Unusable {
        List<String> lines = SnapshotFormat.lines(actual);
        String content = String.join("\n", lines);
        synchronized (Writes.LOCK) {
            Optional<String> rival = Writes.rivalOf(file.path(), caller, content);
            if (rival.isPresent()) {
                return problem(file.name() + " was written with other content by " + rival.get()
                        + ". Give each of the two tests a file of its own.");
            }
            file.write(Stream.concat(comments().stream(), lines.stream()).toList());
            Writes.note(file.path(), caller, content);
            return Optional.empty();
        }
    }

    /** Writing it again is the cure for a damaged file, but would lose what a newer release has stored. */
    private List<String> comments() throws StoredFile.Unusable {
        try {
            return file.read().stream()
                    .flatMap(content -> content.lines().stream())
                    .filter(StoredFile.Line::isComment)
                    .map(StoredFile.Line::text)
                    .toList();
        } catch (StoredFile.Unusable damaged) {
            if (damaged.isNewer()) {
                throw damaged;
            }
            return List.of();
        }
    }

    private String howTo(String purpose) {
        return purpose + ", run:\n\n  " + Commands.toUpdate(caller.testClass());
    }

    private static String textOf(Snapshot snapshot) {
        return String.join("\n", SnapshotFormat.lines(snapshot)) + "\n";
    }

    private static Optional<Mismatch> problem(String message) {
        return Optional.of(new Mismatch(message, "", ""));
    }
}
