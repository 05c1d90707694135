package example.greeting;

import com.google.gson.Gson;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Provides a {@link Greeter}, which answers in JSON if the application has Gson. */
// Boot 3 and Boot 4 have their own Gson bean in different packages.
@AutoConfiguration(
        afterName = {
            "org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration",
            "org.springframework.boot.gson.autoconfigure.GsonAutoConfiguration"
        })
@ConditionalOnProperty(name = "greeting.enabled", matchIfMissing = true)
@EnableConfigurationProperties(GreetingProperties.class)
public class GreetingAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Greeter greeter(GreetingProperties properties, ObjectProvider<GreetingFormat> formats) {
        GreetingFormat format = formats.getIfAvailable(() -> greeting -> greeting);
        return name -> format.format(properties.salutation() + ", " + name);
    }

    // Gson is named only inside this class, which Spring does not load without it.
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Gson.class)
    static class Json {

        @Bean
        @ConditionalOnMissingBean
        Gson gson() {
            return new Gson();
        }

        @Bean
        GreetingFormat jsonFormat(Gson gson) {
            return greeting -> gson.toJson(Map.of("greeting", greeting));
        }
    }
}
