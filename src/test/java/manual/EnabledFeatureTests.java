package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;

/** The manual's example for the check {@code enabled-feature}. */
class EnabledFeatureTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        ConversionService mailConversions() {
            return new DefaultConversionService();
        }

        @Bean
        Integer port(ConversionService conversions) {
            return conversions.convert("25", Integer.class);
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        ConversionService mailConversions() {
            return new DefaultConversionService();
        }

        @Bean
        Integer port(@Qualifier("mailConversions") ConversionService conversions) {
            return conversions.convert("25", Integer.class);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    @WithWebApplication
    void wrong(ConditionAudit audit) {
        Examples.assertFires("enabled-feature", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithWebApplication
    void right(ConditionAudit audit) {
        Examples.assertSilent("enabled-feature", audit);
    }
}
