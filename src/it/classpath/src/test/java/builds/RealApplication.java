package builds;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** A real application with a mock web context. It prints its beans. */
@EnableAutoConfiguration
public class RealApplication {

    public static void main(String[] args) {
        SpringApplication application = new SpringApplication(RealApplication.class);
        application.setBannerMode(Banner.Mode.OFF);
        application.setApplicationContextFactory(type ->
                type == WebApplicationType.SERVLET ? Servlets.context() : new AnnotationConfigApplicationContext());
        try (ConfigurableApplicationContext context = application.run()) {
            beansOf(context).forEach(name -> System.out.println("bean " + name));
        }
    }

    /** Definitions and singletons, without each side's own application class. */
    static List<String> beansOf(ConfigurableApplicationContext context) {
        return Stream.concat(
                        Stream.of(context.getBeanDefinitionNames()),
                        Stream.of(context.getBeanFactory().getSingletonNames()))
                .filter(name -> !name.matches("realApplication|dev\\.conditiontest\\..*|builds\\..*"))
                .distinct()
                .sorted()
                .toList();
    }

    private static final class Servlets {
        static ConfigurableApplicationContext context() {
            return new GenericWebApplicationContext(new MockServletContext());
        }
    }
}
