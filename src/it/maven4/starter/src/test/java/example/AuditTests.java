package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import org.junit.jupiter.api.Test;

@ConditionTest
class AuditTests {
    @Test
    void onlyTheOptionalLibraryIsAFinding(ConditionAudit audit) {
        assertThat(audit.quick().findings())
                .map(Finding::id)
                .containsExactly("missing-dependency example.Starter#title without commons-lang3");
    }
}
