package faults;

import dev.conditiontest.WithApplication;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;

/** An audit with no set-up, whose every finding must be true. The only database is an in-memory H2. */
@WithApplication
abstract class RealSurvey {

    @Test
    void audit(ConditionAudit audit) {
        RealCheck.confirmed(audit.maxTrials(Integer.getInteger("survey.trials", 500)));
    }
}
