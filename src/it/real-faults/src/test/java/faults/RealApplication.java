package faults;

import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** Starts, on the loopback address if it is a web application, and prints what defined its beans. */
@EnableAutoConfiguration
public class RealApplication {

    static final String STARTED = "the application started";
    static final String FAILED = "the application failed";

    public static void main(String[] args) {
        SpringApplicationBuilder application = new SpringApplicationBuilder(RealApplication.class)
                .properties("server.address=127.0.0.1", "server.port=0")
                .initializers(RealApplication::addOwnBean);
        try (ConfigurableApplicationContext context = application.run(args)) {
            for (String name : context.getBeanDefinitionNames()) {
                if (context.getBeanFactory().getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition) {
                    MethodMetadata method = definition.getFactoryMethodMetadata();
                    System.out.println(definition.getMetadata().getClassName()
                            + (method == null ? "" : "#" + method.getMethodName()));
                }
            }
            System.out.println(STARTED);
        } catch (RuntimeException | LinkageError failure) {
            System.out.println(FAILED);
        }
        System.exit(0);
    }

    private static void addOwnBean(ConfigurableApplicationContext context) {
        for (String own : context.getEnvironment().getProperty("own", String[].class, new String[0])) {
            String[] parts = own.split(" ");
            Class<?> type = ClassUtils.resolveClassName(parts[1], null);
            RootBeanDefinition definition = new RootBeanDefinition(type);
            definition.setInstanceSupplier(() -> Mockito.mock(type));
            definition.setPrimary(own.endsWith(" true"));
            ((BeanDefinitionRegistry) context).registerBeanDefinition(parts[0], definition);
        }
    }
}
