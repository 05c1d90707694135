package manual.shop;

import org.springframework.boot.SpringBootConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;

/** The application in the manual's example. */
@SpringBootConfiguration
class ShopApplication {
    @Bean
    @Profile("sale")
    Integer discount() {
        return 10;
    }
}
