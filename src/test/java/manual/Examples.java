package manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.Checks;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.CheckManual;
import dev.conditiontest.internal.audit.results.Notes;
import java.util.List;

/** Holds each section of {@code docs/checks.md} to what the audit says of its code. */
final class Examples {
    private Examples() {}

    static List<Check> checks() {
        return Checks.all(new Options(), new Notes());
    }

    /** With the id that the manual shows, whose acceptance then takes it away. */
    static void assertFires(String check, ConditionAudit audit) {
        ConditionAudit strict = only(check, audit).strict();
        String id =
                CheckManual.sectionOf(check).replaceFirst("(?s).*(?:audit\\.accept\\(\"|Its id is `)([^\"`]+).*", "$1");
        assertThat(strict.findings())
                .filteredOn(finding -> finding.id().equals(id))
                .singleElement()
                .satisfies(finding -> assertThat(finding.check()).isEqualTo(check))
                .satisfies(finding -> assertThat(finding.message()).contains("index.html#check-" + check + "\n"));
        if (!check.equals("start-up")) {
            assertThat(strict.accept(id, "why").findings()).map(Finding::id).doesNotContain(id);
        }
    }

    static void assertSilent(String check, ConditionAudit audit) {
        ConditionAudit own = only(check, audit);
        assertThat(own.findings()).isEmpty();
        assertThat(own.advice()).map(Finding::check).doesNotContain(check);
    }

    private static ConditionAudit only(String name, ConditionAudit audit) {
        return audit.kinds(checks().stream()
                .filter(check -> check.name().equals(name))
                .findFirst()
                .orElseThrow()
                .kind());
    }
}
