package mail;

import com.google.gson.Gson;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@AutoConfiguration
@ConditionalOnProperty("mail.enabled")
public class MailAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Sender sender() {
        return System.out::println;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Gson.class)
    static class Json {

        @Bean
        Gson mailJson() {
            return new Gson();
        }
    }
}
