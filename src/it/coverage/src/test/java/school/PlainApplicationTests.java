package school;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

class PlainApplicationTests {

    @Test
    void withoutGson() {
        SpringApplication application = new SpringApplication(
                new DefaultResourceLoader(new FilteredClassLoader("com.google.gson")), Application.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        try (ConfigurableApplicationContext context = application.run()) {
            assertThat(context.getBeanNamesForType(JsonAutoConfiguration.class)).isEmpty();
        }
    }
}
