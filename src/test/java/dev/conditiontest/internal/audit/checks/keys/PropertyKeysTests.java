package dev.conditiontest.internal.audit.checks.keys;

import static dev.conditiontest.support.Audits.assertAdvises;
import static dev.conditiontest.support.Audits.assertSilent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithResource;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import example.school.School.Enrolment;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The checks of property keys: each on its fault, and all on a starter that has followed their advice. */
class PropertyKeysTests {

    @ConfigurationProperties("shop")
    record Shop(List<String> tags, @DefaultValue("true") boolean open, String callbackPath) {}

    @ConfigurationProperties("talk")
    public static class Talk {
        private boolean enabled = true;

        public boolean isEnabled() {
            return enabled;
        }

        public void setEnabled(boolean enabled) {
            this.enabled = enabled;
        }
    }

    static class ByHand implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !context.getEnvironment().containsProperty("shop.callbackPath");
        }
    }

    static class HasTags implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !Binder.get(context.getEnvironment())
                    .bind("shop", Shop.class)
                    .isBound();
        }
    }

    @EnableConfigurationProperties(Shop.class)
    abstract static class Base {}

    @AutoConfiguration
    @Conditional(ByHand.class)
    static class Camel extends Base {}

    @Test
    @ConditionTest(Camel.class)
    void aSpelling(ConditionAudit audit) {
        assertAdvises(audit, "$Camel", "asks for shop.callbackPath", "misses shop.callback-path");
    }

    @AutoConfiguration
    @ConditionalOnProperty("shop.tags")
    static class Tagged extends Base {}

    @Test
    @ConditionTest(Tagged.class)
    void aList(ConditionAudit audit) {
        assertAdvises(audit, "$Tagged", "shop.tags, which holds several values");
    }

    @AutoConfiguration
    @ConditionalOnProperty(name = "shop.opne", matchIfMissing = true)
    static class Misspelt extends Base {}

    @Test
    @ConditionTest(Misspelt.class)
    void aKeyThatTheClassLacks(ConditionAudit audit) {
        assertAdvises(audit, "$Misspelt", "Users will set shop.open");
    }

    @AutoConfiguration
    @ConditionalOnProperty("shop.open")
    static class Closed extends Base {}

    @Test
    @ConditionTest(Closed.class)
    void aDefaultInTheClass(ConditionAudit audit) {
        assertAdvises(audit, "$Closed", "The default of shop.open is true", "matchIfMissing = true");
    }

    @Test
    @ConditionTest(Enrolment.Books.class)
    @WithResource(name = "META-INF/additional-spring-configuration-metadata.json", content = """
        {"properties": [{"name": "school.library", "type": "java.lang.String", "defaultValue": "open"}]}""")
    void aDefaultInTheMetadata(ConditionAudit audit) {
        assertAdvises(audit, "$Books", "The default of school.library is open");
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Talk.class)
    static class Deaf {}

    @Test
    @ConditionTest(Deaf.class)
    void aDeadSwitchIsAdviceThatAStrictAuditCountsAndThatCanBeAccepted(ConditionAudit audit) {
        assertAdvises(audit, "$Talk", "offers talk.enabled", "isEnabled()");
        assertThat(Audits.endings(audit).values()).containsOnly("passed");
        assertThat(Audits.endings(audit.strict()).values()).anyMatch(ending -> ending.startsWith("failed: TOGGLE in"));
        ConditionAudit accepted = audit.accept(Finding.Kind.TOGGLE, "Talk", "for the next release");
        assertThat(accepted.findings()).isEmpty();
        assertSilent(accepted);
    }

    @Test
    @ConditionTest(org.springframework.boot.autoconfigure.web.servlet.HttpEncodingAutoConfiguration.class)
    @WithWebApplication
    void aSwitchThatAnotherClassOfTheJarReadsIsNotDead(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE).advice())
                .noneMatch(advice -> advice.message().contains("accesslog"));
    }

    @AutoConfiguration
    @ConditionalOnProperty("janitor.on")
    @PropertySource("classpath:janitor.properties")
    static class Late {}

    @Test
    @ConditionTest(Late.class)
    @WithResource(name = "janitor.properties", content = "janitor.on=true")
    void aDefaultThatArrivesTooLate(ConditionAudit audit) {
        assertAdvises(audit, "$Late", "finds janitor.on unset", "EnvironmentPostProcessor");
    }

    @AutoConfiguration
    @Conditional(HasTags.class)
    @ConditionalOnProperty(name = "shop.open", matchIfMissing = true)
    @EnableConfigurationProperties(Talk.class)
    static class Mended extends Base {
        @Bean
        @ConditionalOnProperty("shop.callback-path")
        String callback(Talk talk) {
            return String.valueOf(talk.isEnabled());
        }
    }

    @Test
    @ConditionTest(Mended.class)
    void allMended(ConditionAudit audit) {
        assertSilent(audit);
    }
}
