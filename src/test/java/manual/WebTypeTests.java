package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import jakarta.servlet.ServletContext;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code web-type}. */
class WebTypeTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        URI homePage(ServletContext servlet) {
            return URI.create(servlet.getContextPath());
        }
    }

    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Right {
        @Bean
        URI homePage(ServletContext servlet) {
            return URI.create(servlet.getContextPath());
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    @WithWebApplication
    void wrong(ConditionAudit audit) {
        Examples.assertFires("web-type", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithWebApplication
    void right(ConditionAudit audit) {
        Examples.assertSilent("web-type", audit);
    }
}
