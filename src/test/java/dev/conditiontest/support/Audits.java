package dev.conditiontest.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;

/** Looks at what an audit gives. */
public final class Audits {

    private Audits() {}

    public static void assertFinds(ConditionAudit audit, Finding.Kind kind, String subject, String... texts) {
        assertThat(audit.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(kind);
            assertThat(finding.subject()).endsWith(subject);
            assertThat(finding.message()).contains(texts);
        });
    }

    /** How each of the audit's tests ends, by its name. */
    public static Map<String, String> endings(ConditionAudit audit) {
        Map<String, String> endings = new LinkedHashMap<>();
        audit.tests()
                .flatMap(node -> node instanceof DynamicContainer container ? container.getChildren() : Stream.of(node))
                .forEach(node -> {
                    Throwable thrown = catchThrowable(((DynamicTest) node).getExecutable()::execute);
                    endings.put(
                            node.getDisplayName(),
                            thrown == null
                                    ? "passed"
                                    : (thrown instanceof TestAbortedException ? "aborted: " : "failed: ")
                                            + thrown.getMessage());
                });
        return endings;
    }

    /** The strict audit's only complaint, which the plain one gives as advice and not as a finding. */
    public static void assertAdvises(ConditionAudit audit, String subject, String... texts) {
        assertThat(audit.findings()).isEmpty();
        assertThat(audit.advice()).singleElement().satisfies(advice -> {
            assertThat(advice.subject()).endsWith(subject);
            assertThat(advice.message()).contains(texts);
        });
    }

    public static void assertSilent(ConditionAudit audit) {
        assertThat(audit.strict().findings()).isEmpty();
    }
}
