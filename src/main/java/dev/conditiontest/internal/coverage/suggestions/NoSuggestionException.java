package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** No test is known that gives the outcome. The message tells the user why. */
final class NoSuggestionException extends Exception {
    private static final long serialVersionUID = 1;

    NoSuggestionException(String message) {
        super(message, null, false, false);
    }

    /** For outcomes that exclude each other. The last is the one that was asked for. */
    static NoSuggestionException conflict(List<RequiredOutcome> outcomes) {
        RequiredOutcome last = outcomes.get(outcomes.size() - 1);
        return new NoSuggestionException(
                outcomes.size() == 1
                        ? "No test can give " + last.label() + " that outcome."
                        : "No test can: "
                                + outcomes.subList(0, outcomes.size() - 1).stream()
                                        .map(RequiredOutcome::label)
                                        .collect(joining(" or "))
                                + " would not match then, and Spring evaluates it first.");
    }
}
