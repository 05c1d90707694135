package modular;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

@AutoConfiguration
public class ModularAutoConfiguration {

    @Bean
    @ConditionalOnProperty(name = "modular.enabled", matchIfMissing = true)
    public String feature() {
        return "";
    }
}
