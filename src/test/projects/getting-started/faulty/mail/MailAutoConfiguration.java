package mail;

import com.google.gson.Gson;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

@AutoConfiguration
@ConditionalOnProperty("mail.enabled")
public class MailAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    Sender sender() {
        return System.out::println;
    }

    @Bean
    @ConditionalOnClass(Gson.class)
    Gson mailJson() {
        return new Gson();
    }
}
