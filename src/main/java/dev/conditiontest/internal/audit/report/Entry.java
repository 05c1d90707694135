package dev.conditiontest.internal.audit.report;

import java.util.Iterator;
import java.util.List;

/**
 * One thing that an audit has to report, as masked text. What does not apply is empty.
 *
 * @param audit the test that ran the audit
 * @param title the id of a fault, or else the name of a trial or a configuration
 * @param acceptance the reason, if it is accepted
 * @param file its source file, as a URI below the root of the repository
 */
record Entry(
        Sort sort,
        String audit,
        String title,
        String check,
        String subject,
        String text,
        String test,
        String log,
        String acceptance,
        String file,
        int line) {

    /** What an entry is about. */
    enum Sort {
        /** The audit itself fails. */
        PROBLEM,
        FINDING,
        ADVICE,
        INCONCLUSIVE,
        NEVER_ACTIVE,
        UNTRIED,
        SUMMARY,
        TRIAL,
        /** A column of the table of profiles. Its text says how the start ends, and its log what it needs. */
        PROFILE,
        /** A cell of that table. Its title is the profile, and its text says whether the subject is active. */
        COMPONENT
    }

    static Entry of(Sort sort, String audit, String title, String text, String log) {
        return new Entry(sort, audit, title, "", "", text, "", log, "", "", 0);
    }

    boolean isAccepted() {
        return !acceptance.isEmpty();
    }

    /** What sets a fault off: the rest of its id. */
    String trigger() {
        String start = check + " " + subject;
        return title.startsWith(start) ? title.substring(start.length()).strip() : "";
    }

    List<String> toJson() {
        return List.of(
                sort.name(), audit, title, check, subject, text, test, log, acceptance, file, String.valueOf(line));
    }

    /** Throws a runtime exception for what is damaged. */
    static Entry read(Object json) {
        Iterator<String> next = ((List<?>) json).stream().map(String::valueOf).iterator();
        return new Entry(
                Sort.valueOf(next.next()),
                next.next(),
                next.next(),
                next.next(),
                next.next(),
                next.next(),
                next.next(),
                next.next(),
                next.next(),
                next.next(),
                Integer.parseInt(next.next()));
    }
}
