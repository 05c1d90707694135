package dev.conditiontest.internal.coverage;

import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a report stands for, and what it lacks.
 *
 * @param modules the names of the modules whose tests went into it
 * @param partial what did not run, so that outcomes may be missing that a whole build sees
 * @param notRecorded contexts that ran unobserved, so that their outcomes are missing
 * @param unreadable what could not be read, so that the total may lack conditions
 */
record ReportCompleteness(
        SortedSet<String> modules,
        SortedSet<String> partial,
        SortedSet<String> notRecorded,
        SortedSet<String> unreadable) {
    /** Safe for any thread without a lock, for a class loader reports into it while it holds its own. */
    ReportCompleteness() {
        this(
                new ConcurrentSkipListSet<>(),
                new ConcurrentSkipListSet<>(),
                new ConcurrentSkipListSet<>(),
                new ConcurrentSkipListSet<>());
    }

    void addAll(ReportCompleteness other) {
        modules.addAll(other.modules);
        partial.addAll(other.partial);
        notRecorded.addAll(other.notRecorded);
        unreadable.addAll(other.unreadable);
    }

    /** A sentence for each thing that is lacking. */
    List<String> warnings() {
        return Stream.of(
                        unreadable.stream()
                                .map(what -> "Not recorded, so the total may lack conditions: " + what + "."),
                        partial.stream().map(why -> "This report is partial: " + why + "."),
                        notRecorded.stream().map(what -> "Not recorded: " + what + "."))
                .flatMap(Function.identity())
                .toList();
    }
}
