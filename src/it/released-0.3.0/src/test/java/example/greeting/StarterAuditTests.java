package example.greeting;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.audit.ConditionAudit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

@ConditionTest
@WithApplication
class StarterAuditTests {

    @TestFactory
    Stream<DynamicNode> audit(ConditionAudit audit) {
        return audit.tests();
    }
}
