package dev.conditiontest.audit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;

/**
 * Starts from the situation that a test's annotations describe, and tries the cases that authors forget. A test gets
 * one as a parameter. It is immutable: each option returns a copy. Only this library implements it.
 *
 * <p>Trials create real beans. A property that the test sets is never flipped, so set the ones that keep a client from
 * connecting.
 *
 * @since 0.1.0
 */
public interface ConditionAudit {

    /**
     * Treats more jars as optional, by a file-name glob or an artifact name. A pattern that matches no jar is refused.
     */
    ConditionAudit optionalJars(String... patterns);

    /** Looks for these kinds only. */
    ConditionAudit kinds(Finding.Kind... kinds);

    /**
     * Accepts the findings of a kind on a subject. An acceptance that matches no finding fails the audit.
     *
     * @param subject as {@link Finding#subject()} gives it; the package may be left out
     * @param reason why the finding is acceptable
     */
    ConditionAudit accept(Finding.Kind kind, String subject, String reason);

    /**
     * Accepts one fault. An id that matches nothing fails the audit.
     *
     * @param id as {@link Finding#id()} gives it
     * @param reason why the fault is acceptable
     * @since 0.3.0
     */
    default ConditionAudit accept(String id, String reason) {
        throw new UnsupportedOperationException("Only condition-test's own audit has ids");
    }

    /**
     * Has the audit fail if a trial is inconclusive or times out, or if the limit on trials leaves anything untried.
     *
     * @since 0.3.0
     */
    default ConditionAudit failOnInconclusive() {
        throw new UnsupportedOperationException("Only condition-test's own audit has inconclusive trials");
    }

    /**
     * Accepts the {@linkplain Finding#id() ids} in a text file, one to a line, so that only new findings fail. So does
     * a line that matches nothing, and a missing file. With the system property {@code conditiontest.update=true} the
     * file is written, and keeps the reasons that it had.
     *
     * @since 0.3.0
     */
    default ConditionAudit baseline(Path file) {
        throw new UnsupportedOperationException("Only condition-test's own audit has a baseline");
    }

    /**
     * Counts {@linkplain #advice() advice} as findings.
     *
     * @since 0.2.0
     */
    default ConditionAudit strict() {
        throw new UnsupportedOperationException("Only condition-test's own audit can be made strict");
    }

    /** Sets how many contexts the audit may start, 500 by default. An audit that needs more fails. */
    ConditionAudit maxTrials(int trials);

    /** Sets how long one trial may take, 30 seconds by default. A slower one is interrupted, and inconclusive. */
    ConditionAudit trialTimeout(Duration timeout);

    /**
     * Runs the audit, and prints its summary and its advice, and gives one test for each trial, grouped by kind. A
     * finding fails its test, and an inconclusive trial is aborted with the reason.
     */
    Stream<DynamicNode> tests();

    /**
     * Runs the audit, and gives the findings that were not accepted.
     *
     * @throws AssertionError if the test's own situation does not start, nothing under test was ever in effect, an
     *     acceptance matches nothing, a check could not finish, or the limit on trials cut the audit short
     */
    List<Finding> findings();

    /**
     * Runs the audit, and gives what works today but is fragile, less what was accepted. Advice fails no test, unless
     * the audit is {@linkplain #strict() strict}.
     *
     * @throws AssertionError if the test's own situation does not start, or a check could not finish
     * @since 0.2.0
     */
    default List<Finding> advice() {
        return List.of();
    }
}
