package school;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.context.annotation.Profile;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;

/** Has the kinds of condition that Boot's own report leaves out, and one in a class that a selector brings. */
@AutoConfiguration
@ConditionalOnProperty(name = "school.open", matchIfMissing = true)
@Import(SchoolAutoConfiguration.Selector.class)
public class SchoolAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    StringBuilder register() {
        return new StringBuilder();
    }

    @Bean
    @Profile("summer")
    String camp() {
        return "camp";
    }

    @Bean
    @Conditional(Wet.class)
    String umbrella() {
        return "umbrella";
    }

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    String servlet() {
        return "servlet";
    }

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    String reactive() {
        return "reactive";
    }

    static class Wet implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment().containsProperty("rain");
        }
    }

    static class Selector implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata metadata) {
            return new String[] {"school.Canteen"};
        }
    }
}
