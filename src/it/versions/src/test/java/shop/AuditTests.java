package shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnThreading;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import shop.ShopAutoConfiguration.Till;

@ConditionTest
class AuditTests {

    @AutoConfiguration
    static class Careless {
        @Bean
        String receipt(ObjectProvider<Gson> gson, String door) {
            return door;
        }
    }

    @AutoConfiguration
    @ConditionalOnBean(Till.class)
    static class Trusting {}

    @AutoConfiguration
    static class Threads {
        @Bean
        String pool(ThreadPoolTaskExecutor executor) {
            return "";
        }
    }

    @TestFactory
    Stream<DynamicNode> theStarterIsSound(ConditionAudit audit) {
        return audit.accept("imports-file shop.Unlisted is not listed", "EveryCheckTests needs it")
                .tests();
    }

    @Test
    @ConditionTest(Careless.class)
    @WithConfiguration(ShopAutoConfiguration.class)
    void aMissingGuardIsFound(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.MISSING_DEPENDENCY)
                        .optionalJars("gson")
                        .findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("shop.AuditTests$Careless needs it");
    }

    @Test
    @ConditionTest(Trusting.class)
    @WithAutoConfiguration(ShopAutoConfiguration.class)
    void aMissingOrderIsFound(ConditionAudit audit, ConditionReport report, ApplicationContextRunner runner) {
        assertThat(report).configuration(Trusting.class).didNotMatch();
        runner.withBean(Till.class, () -> () -> 1)
                .run(context -> assertThat(context).hasSingleBean(Trusting.class));
        assertThat(audit.kinds(Finding.Kind.ORDER).findings())
                .extracting(Finding::subject)
                .containsExactly(Trusting.class.getName());
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    @WithProperty("spring.threads.virtual.enabled=true")
    void virtualThreadsCanBeDriven(ConditionReport report) {
        String executors =
                "org.springframework.boot.autoconfigure.task.TaskExecutorConfigurations.TaskExecutorConfiguration";
        assertThat(report)
                .beanMethod(executors, "applicationTaskExecutorVirtualThreads")
                .matched()
                .because(ConditionalOnThreading.class);
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    @ConditionTest(Threads.class)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    void virtualThreadsAreTried(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE).findings())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("spring.threads.virtual.enabled=true");
    }
}
