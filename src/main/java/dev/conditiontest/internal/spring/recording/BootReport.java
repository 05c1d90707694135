package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;

/** Reads Boot's own {@link ConditionEvaluationReport}. */
public final class BootReport {

    private static final String BEAN_NAME = "autoConfigurationReport";

    private final @Nullable ConditionEvaluationReport report;

    public BootReport(ConfigurableListableBeanFactory beanFactory) {
        this.report = beanFactory.getSingleton(BEAN_NAME) instanceof ConditionEvaluationReport found ? found : null;
    }

    public List<String> exclusions() {
        return report == null ? List.of() : report.getExclusions();
    }

    /** Boot keeps neither phase nor order, so the calls have the given phase and are all of one pass. */
    public List<Call> calls(Phase phase) {
        List<Call> calls = new ArrayList<>();
        if (report != null) {
            report.getConditionAndOutcomesBySource()
                    .forEach((source, outcomes) -> outcomes.forEach(entry -> {
                        String conditionClass = entry.getCondition().getClass().getName();
                        ConditionOutcome result = entry.getOutcome();
                        if (!conditionClass.startsWith(ConditionEvaluationReport.class.getName())) {
                            Outcome outcome = result.isMatch() ? Outcome.MATCHED : Outcome.DID_NOT_MATCH;
                            calls.add(new Call(
                                    source,
                                    conditionClass,
                                    phase,
                                    outcome,
                                    requireNonNullElse(result.getMessage(), ""),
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
