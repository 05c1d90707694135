package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** No test is known that gives the outcome. The message tells the user why. */
final class NoTest extends Exception {
    private static final long serialVersionUID = 1;

    NoTest(String message) {
        super(message, null, false, false);
    }

    /** For outcomes that exclude each other. The last is the one that was asked for. */
    static NoTest conflict(List<Want> wants) {
        Want last = wants.get(wants.size() - 1);
        return new NoTest(
                wants.size() == 1
                        ? "No test can give " + last.label() + " that outcome."
                        : "No test can: "
                                + wants.subList(0, wants.size() - 1).stream()
                                        .map(Want::label)
                                        .collect(joining(" or ")) + " would always refuse first.");
    }
}
