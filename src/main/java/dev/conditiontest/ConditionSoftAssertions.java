package dev.conditiontest;

import org.assertj.core.api.AssertProvider;
import org.assertj.core.api.SoftAssertions;

/**
 * AssertJ's {@link SoftAssertions} with an {@code assertThat} for reports, which AssertJ's own does not find through
 * {@link AssertProvider}.
 *
 * @since 0.1.0
 */
public class ConditionSoftAssertions extends SoftAssertions {

    /** Creates an empty collector. Call {@link #assertAll()} at the end. */
    public ConditionSoftAssertions() {}

    /** Starts a chain whose failures are collected. */
    public ConditionReportAssert assertThat(ConditionReport report) {
        ConditionReportAssert assertions = proxy(ConditionReportAssert.class, ConditionReport.class, report);
        assertions.throwables = this::assertThat;
        return assertions;
    }
}
