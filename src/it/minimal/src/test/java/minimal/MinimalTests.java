package minimal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.audit.ConditionAudit;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.SpringVersion;
import org.springframework.util.ClassUtils;

@ConditionTest(MinimalTests.Starter.class)
class MinimalTests {

    public interface Bell {
        void ring();
    }

    @AutoConfiguration
    static class Starter {
        @Bean
        @ConditionalOnClass(name = "org.awaitility.Awaitility")
        String patience() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean
        Bell bell() {
            return () -> {};
        }
    }

    @Test
    void theUsersVersionsAreUnchanged() {
        String boot = System.getProperty("boot.version");
        assertThat(List.of(
                        SpringBootVersion.getVersion(),
                        AutoConfiguration.class.getPackage().getImplementationVersion()))
                .containsOnly(boot);
        assertThat(ApplicationContext.class.getPackage().getImplementationVersion())
                .isEqualTo(SpringVersion.getVersion());
        assertThat(Test.class.getPackage().getImplementationVersion()).startsWith(boot.startsWith("3") ? "5." : "6.");
        assertThat(ClassUtils.isPresent("jakarta.servlet.Servlet", null)).isFalse();
    }

    @Test
    @WithClasspathExclusion(jars = "awaitility")
    void exclusion(ConditionReport report) {
        assertThat(report).beanMethod(Starter.class, "patience").didNotMatch();
    }

    @TestFactory
    Stream<DynamicNode> audit(ConditionAudit audit) {
        return audit.failOnInconclusive().tests();
    }
}
