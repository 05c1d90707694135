package mail;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.PropertyMapper;
import org.springframework.context.annotation.Bean;

/** With its switch on, it calls a method that Boot 4 has removed. */
@AutoConfiguration
public class MailAutoConfiguration {

    @Bean
    @ConditionalOnProperty("mail.signed")
    StringBuilder signature() {
        StringBuilder signature = new StringBuilder();
        PropertyMapper.get().alwaysApplyingWhenNonNull().from("Regards").to(signature::append);
        return signature;
    }
}
