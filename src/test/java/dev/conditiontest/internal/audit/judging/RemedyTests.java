package dev.conditiontest.internal.audit.judging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import dev.conditiontest.support.JUnit;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** What an inconclusive trial asks for settles it. */
@ConditionTest(RemedyTests.Starter.class)
class RemedyTests {
    public interface Meter<T> {
        T unit();
    }

    public static class Metric implements Meter<String> {
        @Override
        public String unit() {
            return "m";
        }
    }

    @AutoConfiguration
    static class Starter {
        @Bean
        @ConditionalOnProperty("r.store")
        Object store(Environment environment) {
            return URI.create(environment.getProperty("r.url"));
        }

        @Bean
        @ConditionalOnBean(Meter.class)
        Object gauge(ObjectProvider<Meter<?>> meters) {
            return meters.stream().map(meter -> meter.unit().toString()).toList();
        }

        @Bean
        @ConditionalOnProperty(name = "r.mode", havingValue = "legacy")
        Object legacy() {
            throw new IllegalStateException("r.mode=legacy is no longer supported");
        }
    }

    @Test
    void eachTrialNamesItsRemedy(ConditionAudit audit) {
        assertThat(audit.findings()).isEmpty();
        assertThatThrownBy(audit.failOnInconclusive()::findings)
                .hasMessageContainingAll(
                        "Give the test a @WithProperty for r.url",
                        "standIn(",
                        "it rejects the value of r.mode on purpose. Set that in the test");
    }

    @Test
    @WithProperty({"r.url=https://example.invalid", "r.mode=current"})
    void withTheRemediesNoneIsLeft(ConditionAudit audit) {
        assertThat(audit.standIn(Meter.class, Metric.class).failOnInconclusive().findings())
                .isEmpty();
    }

    @Test
    void aStandInMustBeConcrete(ConditionAudit audit) {
        assertThatThrownBy(() -> audit.standIn(Meter.class, Meter.class))
                .hasMessageContaining("must be a concrete one");
    }

    enum Format {
        PLAIN,
        JSON
    }

    @ConfigurationProperties("f")
    record Settings(@DefaultValue("PLAIN") Format format) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Formats {
        @Bean
        String sample(Settings settings) {
            return settings.format() == Format.JSON ? new Gson().toJson("text") : "text";
        }
    }

    @Test
    void aChosenValueThatNeedsAnAbsentLibraryIsAdvice() {
        JUnit.assertPassed(JUnit.run(FormatCase.class), 1);
    }

    @ConditionTest(Formats.class)
    static class FormatCase {
        @Test
        void audit(ConditionAudit audit) {
            Audits.assertAdvises(
                    audit.optionalJars("gson").kinds(Finding.Kind.TOGGLE, Finding.Kind.MISSING_DEPENDENCY),
                    "#sample",
                    "since that value needs com.google.gson.Gson");
        }
    }

    static class Tuning implements BeanPostProcessor {
        @Override
        public Object postProcessBeforeInitialization(Object bean, String name) {
            return bean instanceof Meter<?> ? (Metric) bean : bean;
        }
    }

    @AutoConfiguration
    static class Casting {
        @Bean
        static Tuning tuning() {
            return new Tuning();
        }

        @Bean
        @ConditionalOnMissingBean
        Meter<String> meter() {
            return new Metric();
        }
    }

    @ConditionTest(Casting.class)
    static class CastCase {
        @Test
        void audit(ConditionAudit audit) {
            Audits.assertFinds(audit.failOnInconclusive(), Finding.Kind.BACK_OFF, "", "ClassCastException");
        }
    }

    @Test
    void aCastThatEveryOtherImplementationFailsNeedsNoRemedy() {
        JUnit.assertPassed(JUnit.run(CastCase.class), 1);
    }
}
