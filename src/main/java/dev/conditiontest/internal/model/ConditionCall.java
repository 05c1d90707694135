package dev.conditiontest.internal.model;

import dev.conditiontest.report.Evaluation;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.List;

/** One call of one condition. */
public record ConditionCall(
        String subject,
        String annotation,
        String conditionClass,
        Phase phase,
        Outcome outcome,
        String message,
        List<ReadProperty> properties)
        implements Evaluation {}
