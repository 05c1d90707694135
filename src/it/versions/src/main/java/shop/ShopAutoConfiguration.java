package shop;

import com.google.gson.Gson;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJava;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJndi;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnResource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication.Type;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;

@AutoConfiguration
public class ShopAutoConfiguration {

    interface Till {
        int total();
    }

    static class OpenOrSale extends AnyNestedCondition {
        OpenOrSale() {
            super(ConfigurationPhase.REGISTER_BEAN);
        }

        @ConditionalOnProperty(name = "shop.open", matchIfMissing = true)
        static class Open {}

        @Profile("sale")
        static class Sale {}
    }

    @Bean
    @ConditionalOnMissingBean
    Till till() {
        return () -> 1;
    }

    @Bean
    @Conditional(OpenOrSale.class)
    String door() {
        return "open";
    }

    @Bean
    @Profile("sale")
    String banner() {
        return "sale";
    }

    @Bean
    @ConditionalOnWebApplication(type = Type.SERVLET)
    String servlet() {
        return "servlet";
    }

    @Bean
    @ConditionalOnWebApplication(type = Type.REACTIVE)
    String reactive() {
        return "reactive";
    }

    @Bean
    @ConditionalOnJava(JavaVersion.TWENTY_ONE)
    @ConditionalOnResource(resources = "classpath:prices.txt")
    @ConditionalOnJndi("shop")
    String platform() {
        return "platform";
    }

    @Configuration
    @ConditionalOnClass(Gson.class)
    static class Json {
        @Bean
        Gson gson() {
            return new Gson();
        }
    }
}
