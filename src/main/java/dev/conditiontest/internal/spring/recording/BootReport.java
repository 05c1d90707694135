package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.context.annotation.Condition;

/** Reads Boot's own {@link ConditionEvaluationReport}. */
public record BootReport(@Nullable ConditionEvaluationReport report) {

    public static final BootReport NONE = new BootReport(null);

    public static BootReport of(ConfigurableListableBeanFactory beanFactory) {
        return beanFactory.getSingleton("autoConfigurationReport") instanceof ConditionEvaluationReport found
                ? new BootReport(found)
                : NONE;
    }

    public List<String> exclusions() {
        return report == null ? List.of() : report.getExclusions();
    }

    /** The auto-configurations that Boot handed to Spring, and on which no condition was called. */
    public Set<String> importedUnchecked() {
        return report == null ? Set.of() : report.getUnconditionalClasses();
    }

    /** Boot keeps neither phase nor order, so the calls have the given phase and are all of one pass. */
    public List<Call> calls(Phase phase, Predicate<Condition> which) {
        List<Call> calls = new ArrayList<>();
        if (report != null) {
            report.getConditionAndOutcomesBySource()
                    .forEach((source, outcomes) -> outcomes.forEach(entry -> {
                        String conditionClass = entry.getCondition().getClass().getName();
                        ConditionOutcome result = entry.getOutcome();
                        if (!conditionClass.startsWith(ConditionEvaluationReport.class.getName())
                                && which.test(entry.getCondition())) {
                            calls.add(new Call(
                                    source,
                                    conditionClass,
                                    phase,
                                    result.isMatch() ? Outcome.MATCHED : Outcome.DID_NOT_MATCH,
                                    requireNonNullElse(result.getMessage(), ""),
                                    List.of(),
                                    List.of(),
                                    0,
                                    0,
                                    List.of()));
                        }
                    }));
        }
        return calls;
    }
}
