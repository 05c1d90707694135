package dev.conditiontest.internal.audit.checks;

import static dev.conditiontest.support.Audits.assertSilent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithBean;
import dev.conditiontest.audit.ConditionAudit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.task.TaskDecorator;

/** Other shapes of the faults that the checks advise on, each beside a correct one that looks like it. */
class WideRulesTests {
    public interface Codec<T> {}

    static class Clock {}

    private static List<String> advice(ConditionAudit audit) {
        assertThat(audit.findings()).isEmpty();
        return audit.advice().stream()
                .map(one -> one.check() + " " + one.subject().replaceFirst(".*[#$]", ""))
                .toList();
    }

    @ConfigurationProperties("mail.relay")
    record Relay(boolean traceMessages, boolean retryEnabled, boolean pooled) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Relay.class)
    static class Keys {
        @Bean
        @ConditionalOnProperty("mail.relay.trace-message")
        Object singular() {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("mail.relay.retry.enabled")
        Object dotted() {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("mail.relay.pooled")
        Object right() {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("mail.relay.signing.enabled")
        Object unrelated() {
            return new Object();
        }
    }

    @Test
    @ConditionTest(Keys.class)
    void nearMissesOfAKey(ConditionAudit audit) {
        assertThat(advice(audit))
                .filteredOn(one -> one.startsWith("unknown-key"))
                .containsExactlyInAnyOrder("unknown-key singular", "unknown-key dotted");
    }

    @AutoConfiguration
    static class Touching {
        @Bean
        static Clock clock() {
            return new Clock();
        }

        @Bean
        @ConditionalOnExpression("@clock.hashCode() != null")
        Object timed() {
            return new Object();
        }
    }

    @Test
    @ConditionTest(Touching.class)
    void aBeanThatAnExpressionTouches(ConditionAudit audit) {
        assertThat(advice(audit)).singleElement().asString().startsWith("early-beans ");
    }

    static class ClockFactory implements FactoryBean<Clock> {
        @Override
        public Clock getObject() {
            return new Clock();
        }

        @Override
        public Class<?> getObjectType() {
            return Clock.class;
        }
    }

    @AutoConfiguration
    static class ByFactory {
        @Bean
        @ConditionalOnMissingBean
        ClockFactory clock() {
            return new ClockFactory();
        }

        @Bean
        Object timer(Clock given) {
            return new Object();
        }
    }

    @Test
    @ConditionTest(ByFactory.class)
    void aFactoryBeanThatBacksOffOnlyForItsOwnType(ConditionAudit audit) {
        assertThat(audit.strict().findings())
                .singleElement()
                .satisfies(finding ->
                        assertThat(finding.id()).startsWith("narrow-back-off ").contains("#clock"));
    }

    @AutoConfiguration
    static class ByItsProduct {
        @Bean
        @ConditionalOnMissingBean(Clock.class)
        ClockFactory clock() {
            return new ClockFactory();
        }

        @Bean
        Object timer(Clock given) {
            return new Object();
        }
    }

    @Test
    @ConditionTest(ByItsProduct.class)
    void oneThatBacksOffForItsProduct(ConditionAudit audit) {
        assertSilent(audit);
    }

    @AutoConfiguration
    static class Raw {
        @Bean
        @ConditionalOnMissingBean(Codec.class)
        Codec<String> text() {
            return new Codec<>() {};
        }

        @Bean
        Object channel(Codec<String> given) {
            return new Object();
        }
    }

    @Test
    @ConditionTest(Raw.class)
    void aRawTypeInABackOff(ConditionAudit audit) {
        assertThat(advice(audit)).containsExactly("wide-back-off text");
    }

    @AutoConfiguration
    @ConditionalOnClass(name = "org.springframework.boot.gson.autoconfigure.GsonProperties")
    static class KeptOff {}

    @AutoConfiguration
    static class KeptOn {}

    @Test
    @ConditionTest({KeptOff.class, KeptOn.class})
    void aStaleClassNameThatKeepsAConfigurationOff(ConditionAudit audit) {
        assertThat(advice(audit)).containsExactly("moved-class KeptOff");
    }

    @AutoConfiguration
    static class SecondEnvironment {
        @Bean
        Environment scratch() {
            return new StandardEnvironment();
        }
    }

    @Test
    @ConditionTest(SecondEnvironment.class)
    void aSecondEnvironment(ConditionAudit audit) {
        assertThat(advice(audit)).containsExactly("spoiled-single scratch");
    }

    @AutoConfiguration
    static class HiddenEnvironment {
        @Bean(defaultCandidate = false)
        Environment scratch() {
            return new StandardEnvironment();
        }
    }

    @Test
    @ConditionTest(HiddenEnvironment.class)
    void oneThatIsNoCandidate(ConditionAudit audit) {
        assertSilent(audit);
    }

    @AutoConfiguration(after = Decorating.class)
    @ConditionalOnSingleCandidate(TaskDecorator.class)
    static class NeedsOneDecorator {}

    @AutoConfiguration
    static class Decorating {
        @Bean
        TaskDecorator spare() {
            return task -> task;
        }
    }

    @Test
    @ConditionTest(Decorating.class)
    @WithAutoConfiguration(NeedsOneDecorator.class)
    @WithBean(value = TaskDecorator.class, mock = true)
    void aSecondCandidateForAnothersCondition(ConditionAudit audit) {
        assertThat(advice(audit)).containsExactly("spoiled-single spare");
    }
}
