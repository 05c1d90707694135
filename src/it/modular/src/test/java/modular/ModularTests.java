package modular;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Surefire runs this on the module path, and Failsafe against the jar. */
@ConditionTest
@WithConfiguration(ModularTests.User.class)
public class ModularTests {

    public static class User {}

    @Test
    void theModulesAutoConfigurationIsUnderTest(ConditionReport report) {
        assertThat(report).beanMethod(ModularAutoConfiguration.class, "feature").matched();
        assertThat(getClass().getModule().isNamed()
                        || ModularAutoConfiguration.class
                                .getResource("ModularAutoConfiguration.class")
                                .getProtocol()
                                .equals("jar"))
                .isTrue();
    }

    @TestFactory
    Stream<DynamicNode> audit(ConditionAudit audit) {
        return audit.tests();
    }
}
