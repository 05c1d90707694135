package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Secrets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The test's scenario with the audit's changes.
 *
 * @param annotations the changes, as source code
 */
public record Trial(Scenario scenario, List<String> annotations) {

    public static final String SOURCE = "the audit";

    public Trial with(UnaryOperator<Scenario> change, String annotation) {
        return new Trial(
                change.apply(scenario),
                Stream.concat(annotations.stream(), Stream.of(annotation)).toList());
    }

    /** The name of a trial that makes one more change from here. */
    public String nameOfTrial(String change) {
        return annotations.isEmpty() ? change : change + " after " + String.join(" ", annotations);
    }

    String reproduction() {
        return annotations.isEmpty()
                ? "The test's own annotations reproduce this."
                : "To reproduce this, add to a test with the same annotations:\n\n  "
                        + Secrets.maskPatterns(String.join("\n  ", annotations));
    }
}
