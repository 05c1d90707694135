package faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.WithApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;

/**
 * An audit with no set-up. Every finding must be true, and the result must be the stored one, so that no finding and no
 * advice is lost unnoticed. The only database is an in-memory H2.
 */
@WithApplication
abstract class RealSurvey {

    private static final Pattern REACHED = Pattern.compile("(\\d+) of \\d+ conditions? reached");

    @Test
    void audit(ConditionAudit whole) throws IOException {
        ConditionAudit audit = whole.maxTrials(Integer.getInteger("survey.trials", 500));
        List<String> result = new ArrayList<>();
        RealCheck.confirmed(audit).forEach(finding -> result.add("finding " + finding.id()));
        audit.advice().forEach(advice -> result.add("advice " + advice.id()));
        Matcher reached = REACHED.matcher(
                audit.tests().map(DynamicNode::getDisplayName).toList().toString());
        assertThat(reached.find()).isTrue();
        result.add("reached " + reached.group(1));
        Path stored = Path.of(System.getProperty("survey.results"), getClass().getSimpleName() + ".txt");
        if (Boolean.getBoolean("survey.update")) {
            Files.write(
                    stored, result.stream().sorted(Comparator.reverseOrder()).toList());
        }
        assertThat(result).containsExactlyInAnyOrderElementsOf(Files.readAllLines(stored));
        assertThatQuickHasTheFindingsOfOneChange(audit);
    }

    /** An id lists several changes with commas. */
    private static void assertThatQuickHasTheFindingsOfOneChange(ConditionAudit audit) {
        List<String> ofOneChange = audit.findings().stream()
                .map(Finding::id)
                .filter(id -> !id.contains(", "))
                .toList();
        if (!ofOneChange.isEmpty()) {
            assertThat(audit.quick().findings()).map(Finding::id).containsAll(ofOneChange);
        }
    }
}
