package school;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** No test makes it match. */
@AutoConfiguration
@ConditionalOnProperty("school.untested")
public class UntestedAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Integer untested() {
        return 1;
    }
}
