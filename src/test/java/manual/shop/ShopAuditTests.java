package manual.shop;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

@ConditionTest(ShopApplication.class)
class ShopAuditTests {
    @TestFactory
    Stream<DynamicNode> audit(ConditionAudit audit) {
        return audit.tests();
    }
}
