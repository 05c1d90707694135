package dev.conditiontest.internal.audit.checks.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.context.annotation.Bean;

/** The audit learns the properties from Boot's binder. */
class BoundPropertiesTests {

    @ConfigurationProperties("b")
    static class Settings {
        private final boolean isFallback;

        Settings(@Name("default") boolean isFallback) {
            this.isFallback = isFallback;
        }

        public boolean isFallback() {
            return isFallback;
        }
    }

    @ConfigurationProperties("c")
    static class Mutable {
        private Boolean strict = false;
        private String style = "plain";

        public Boolean isStrict() {
            return strict;
        }

        public void setStrict(Boolean strict) {
            this.strict = strict;
        }

        public void setStyle(String style) {
            this.style = style;
        }

        boolean isFancy() {
            return style.equals("fancy");
        }
    }

    @AutoConfiguration
    @EnableConfigurationProperties({Settings.class, Mutable.class})
    static class Starter {
        @Bean
        Object renamed(Settings settings, ObjectProvider<Runnable> absent) {
            return settings.isFallback() ? absent.getObject() : "";
        }

        @Bean
        Object boxed(Mutable settings, ObjectProvider<Runnable> absent) {
            return settings.isStrict() ? absent.getObject() : "";
        }

        @Bean
        Object helped(Mutable settings, ObjectProvider<Runnable> absent) {
            return settings.isFancy() ? absent.getObject() : "";
        }
    }

    @Test
    @ConditionTest(Starter.class)
    void aRenamedParameterABoxedFlagAndAComparedStringAreTried(ConditionAudit audit) {
        assertThat(audit.quick().findings())
                .map(finding -> finding.id().replaceFirst(".*#", ""))
                .containsExactlyInAnyOrder(
                        "renamed with b.default=true", "boxed with c.strict=true", "helped with c.style=fancy");
    }
}
