package school;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class Canteen {

    @Bean
    @ConditionalOnProperty("school.lunch")
    String lunch() {
        return "lunch";
    }
}
