package example;

import com.google.gson.Gson;
import org.apache.commons.lang3.StringUtils;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** It uses a required library and an optional one, both without a guard. */
@AutoConfiguration
public class Starter {
    @Bean
    Object json() {
        return new Gson().toJson("");
    }

    @Bean
    Object title() {
        return StringUtils.capitalize("shop");
    }
}
