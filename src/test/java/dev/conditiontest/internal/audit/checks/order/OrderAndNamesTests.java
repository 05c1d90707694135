package dev.conditiontest.internal.audit.checks.order;

import static dev.conditiontest.support.Audits.assertAdvises;
import static dev.conditiontest.support.Audits.assertSilent;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import example.school.School.Library;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The checks of orders and class names, against every auto-configuration on the class path. */
class OrderAndNamesTests {

    private static final String OTHER_GENERATION = "org.springframework.boot.gson.autoconfigure.GsonAutoConfiguration";

    @AutoConfiguration
    static class Basic {
        @Bean
        @ConditionalOnMissingBean
        Library heap() {
            return new Library();
        }
    }

    @AutoConfiguration
    static class Disk {
        @Bean
        @ConditionalOnMissingBean
        Library disk() {
            return new Library();
        }
    }

    @Test
    @ConditionTest(Disk.class)
    @WithAutoConfiguration(Basic.class)
    void aFallbackComesFirst(ConditionAudit audit) {
        assertAdvises(audit, "Disk#disk", "backs off for OrderAndNamesTests.Basic#heap, which is only a fallback");
    }

    @AutoConfiguration(afterName = OTHER_GENERATION)
    static class Stale {}

    @Test
    @ConditionTest(Stale.class)
    void anOrderNamesAClassThatHasMoved(ConditionAudit audit) {
        assertAdvises(audit, "$Stale", "It has " + GsonAutoConfiguration.class.getName());
    }

    @AutoConfiguration
    @ConditionalOnMissingClass("javax.servlet.Filter")
    static class BeforeJakarta {}

    @Test
    @ConditionTest(BeforeJakarta.class)
    void aConditionDoes(ConditionAudit audit) {
        assertAdvises(audit, "$BeforeJakarta", "It has jakarta.servlet.Filter");
    }

    @AutoConfiguration(before = Basic.class, after = GsonAutoConfiguration.class, afterName = OTHER_GENERATION)
    static class Mended extends Disk {}

    @Test
    @ConditionTest(Mended.class)
    @WithAutoConfiguration(Basic.class)
    void aDeclaredOrderAndBothGenerationsNamesAreRight(ConditionAudit audit) {
        assertSilent(audit);
    }

    @AutoConfiguration
    @ConditionalOnBean(Gson.class)
    static class Hasty {}

    @Test
    @ConditionTest(Hasty.class)
    @WithApplication
    @WithWebApplication(WebApplicationType.NONE)
    void aProviderThatTheTestDoesNotNameComesLater(ConditionAudit audit) {
        Audits.assertFinds(
                audit.kinds(Finding.Kind.ORDER), Finding.Kind.ORDER, "$Hasty", "after = GsonAutoConfiguration.class");
    }
}
