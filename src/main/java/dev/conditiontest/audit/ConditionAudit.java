package dev.conditiontest.audit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;

/**
 * Finds start-up crashes that you wrote no test for. The audit starts the application that a test's annotations
 * describe, and watches what your code reads. Then it starts it again with those properties, profiles, beans and
 * dependencies changed. Each such start is a <em>trial</em>.
 *
 * <pre>{@code
 * @ConditionTest(MailAutoConfiguration.class)
 * @WithApplication
 * class MailAuditTests {
 *
 *     @TestFactory
 *     Stream<DynamicNode> audit(ConditionAudit audit) {
 *         return audit.quick().offline().tests();
 *     }
 * }
 * }</pre>
 *
 * <p>Trials create real beans. The audit never changes a property that the test sets, so set the ones that keep a
 * client from connecting, or use {@link #offline}.
 *
 * <p>If the test names an application's main class, the audit tries that application's profiles and flags instead, and
 * is always offline.
 *
 * <p>An audit is immutable: each option returns a copy. Only this library implements this interface.
 *
 * @since 0.1.0
 */
public interface ConditionAudit {

    /**
     * Treats more jars as optional, by a file-name glob or an artifact name. A pattern that matches no jar fails the
     * test.
     */
    ConditionAudit optionalJars(String... patterns);

    /** Looks for these kinds of fault only. */
    ConditionAudit kinds(Finding.Kind... kinds);

    /**
     * Accepts the findings of one kind in a class or a bean method. An acceptance that matches no finding fails the
     * audit.
     *
     * @param subject as {@link Finding#subject()} gives it; the package may be left out
     * @param reason why the finding is acceptable
     */
    ConditionAudit accept(Finding.Kind kind, String subject, String reason);

    /**
     * Accepts one finding. An id whose fault is gone fails the audit.
     *
     * @param id as {@link Finding#id()} gives it
     * @param reason why the finding is acceptable
     * @since 0.3.0
     */
    default ConditionAudit accept(String id, String reason) {
        throw new UnsupportedOperationException("Only condition-test's own audit has ids");
    }

    /**
     * Makes the audit fail if a trial is inconclusive, or if {@link #maxTrials} leaves a change or a pair of changes
     * untried.
     *
     * @since 0.3.0
     */
    default ConditionAudit failOnInconclusive() {
        throw new UnsupportedOperationException("Only condition-test's own audit has inconclusive trials");
    }

    /**
     * Accepts the {@linkplain Finding#id() ids} in a text file, one on each line, so that only new findings fail. A
     * missing file fails the audit, and so does a line whose fault is gone. With the system property
     * {@code conditiontest.update=true} the audit writes the file, and keeps the reasons in it.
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

    /**
     * Lets trials connect only to what the unchanged test connects to, and to the given addresses. A trial that tries
     * anything else is inconclusive. This guards against accidents, and is no sandbox. It needs
     * {@code byte-buddy-agent}, which comes with Mockito, and the audit fails if the JVM does not take that agent.
     *
     * @param allowed each a {@code host}, or a {@code host:port}
     * @since 0.4.0
     */
    default ConditionAudit offline(String... allowed) {
        throw new UnsupportedOperationException("Only condition-test's own audit can run offline");
    }

    /**
     * Where a trial would add a mock of the type, it adds a bean of the implementation. Spring creates and autowires
     * that bean.
     *
     * @since 0.4.0
     */
    default <T> ConditionAudit standIn(Class<T> type, Class<? extends T> implementation) {
        throw new UnsupportedOperationException("Only condition-test's own audit has stand-ins");
    }

    /**
     * Tries each change, but no pairs of changes. {@link #tests()} then gives one test for each check and each finding.
     * A quick audit and a full one can share a {@link #baseline}.
     *
     * @since 0.4.0
     */
    default ConditionAudit quick() {
        throw new UnsupportedOperationException("Only condition-test's own audit can be made quick");
    }

    /**
     * Sets how many trials the audit may spend on changes and pairs of changes, 500 by default. The audit fails if that
     * is too few for each condition's own switch, bean, web type and dependency. If only further values or pairs are
     * left, it is incomplete. The trials that serve a check, or vary what no condition reads, have an allowance of
     * their own, of the same size and at least 200. Those that judge a crash have no limit.
     */
    ConditionAudit maxTrials(int trials);

    /** Sets how long one trial may take, 30 seconds by default. A slower one is interrupted, and is inconclusive. */
    ConditionAudit trialTimeout(Duration timeout);

    /**
     * Runs the audit, prints its result, and writes its HTML page and its SARIF file. It gives one test for each trial,
     * or if the audit is {@linkplain #quick() quick} one for each check and each finding. A finding fails its test.
     * What could not be verified is aborted with the reason.
     */
    Stream<DynamicNode> tests();

    /**
     * Runs the audit, and gives the findings that are not accepted. It logs a warning if the audit is incomplete.
     *
     * @throws AssertionError if the audit itself fails: the context does not start and that is no finding, nothing
     *     under test was ever active, an acceptance matches nothing, a check could not finish, a trial left something
     *     behind that breaks later ones, or {@link #maxTrials} cut the audit short
     */
    List<Finding> findings();

    /**
     * Runs the audit, and gives the advice that is not accepted. Advice is about code that is fragile, or that fails
     * only in a case which its author may have meant to leave to users. It fails no test unless the audit is
     * {@linkplain #strict() strict}.
     *
     * @throws AssertionError if the context does not start with the test's own configuration, or a check could not
     *     finish
     * @since 0.2.0
     */
    default List<Finding> advice() {
        return List.of();
    }
}
