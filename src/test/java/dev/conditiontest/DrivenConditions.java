package dev.conditiontest;

import example.school.School.Library;
import example.school.School.Teacher;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AllNestedConditions;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnCloudPlatform;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJava;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJndi;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnNotWebApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnResource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.autoconfigure.condition.ConditionalOnThreading;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWarDeployment;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.NoneNestedConditions;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.autoconfigure.thread.Threading;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.ConfigurationCondition.ConfigurationPhase;
import org.springframework.context.annotation.Profile;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** A bean method for each kind of condition. */
class DrivenConditions {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Marked {}

    @Marked
    static class MarkedBean {}

    interface Box<T> {}

    static class SpecialLibrary extends Library {}

    static class Any extends AnyNestedCondition {
        Any() {
            super(ConfigurationPhase.REGISTER_BEAN);
        }

        @ConditionalOnProperty("one")
        static class One {}

        @ConditionalOnBean(Teacher.class)
        static class Two {}
    }

    static class All extends AllNestedConditions {
        All() {
            super(ConfigurationPhase.REGISTER_BEAN);
        }

        @ConditionalOnProperty("one")
        static class One {}

        @Profile("dev")
        static class Two {}
    }

    static class None extends NoneNestedConditions {
        None() {
            super(ConfigurationPhase.REGISTER_BEAN);
        }

        @ConditionalOnProperty("one")
        static class One {}
    }

    static class OnPlan9 implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return "ContextInputs 9".equals(context.getEnvironment().getProperty("os.name"));
        }
    }

    static class OnOne extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return new ConditionOutcome(context.getEnvironment().containsProperty("one"), "looked for one");
        }
    }

    static class WhileRegistering implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment().containsProperty("one");
        }
    }

    static class WhileParsing extends WhileRegistering {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.PARSE_CONFIGURATION;
        }
    }

    @AutoConfiguration
    static class Conditions {
        @Bean
        @ConditionalOnProperty(prefix = "app", name = "mode", havingValue = "fast")
        String prefixed() {
            return "";
        }

        @Bean
        @ConditionalOnProperty(name = "app.on", matchIfMissing = true)
        String ifMissing() {
            return "";
        }

        @Bean
        @ConditionalOnProperty({"one", "two"})
        String several() {
            return "";
        }

        @Bean
        @ConditionalOnBooleanProperty("flag")
        String onBoolean() {
            return "";
        }

        @Bean
        @ConditionalOnClass(name = "com.google.gson.Gson")
        String onClass() {
            return "";
        }

        @Bean
        @ConditionalOnMissingClass("com.google.gson.Gson")
        String missingClass() {
            return "";
        }

        @Bean
        @ConditionalOnBean(Teacher.class)
        String byType() {
            return "";
        }

        @Bean
        @ConditionalOnBean(name = "teacher")
        String byName() {
            return "";
        }

        @Bean
        @ConditionalOnBean(annotation = Marked.class)
        String byAnnotation() {
            return "";
        }

        @Bean
        @ConditionalOnBean
        Box<Teacher> generic() {
            return new Box<>() {};
        }

        @Bean
        @ConditionalOnBean(value = Library.class, parameterizedContainer = Box.class)
        String contained() {
            return "";
        }

        @Bean
        @ConditionalOnBean(value = Teacher.class, search = SearchStrategy.CURRENT)
        String current() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(Teacher.class)
        String missingType() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(name = "teacher")
        String missingName() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(annotation = Marked.class)
        String missingAnnotation() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean
        Box<Teacher> missingGeneric() {
            return new Box<>() {};
        }

        @Bean
        @ConditionalOnMissingBean(value = Library.class, parameterizedContainer = Box.class)
        String missingContained() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(value = Library.class, ignored = SpecialLibrary.class)
        String missingIgnored() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(value = Teacher.class, search = SearchStrategy.CURRENT)
        String missingCurrent() {
            return "";
        }

        @Bean
        @ConditionalOnSingleCandidate(Teacher.class)
        String single() {
            return "";
        }

        @Bean
        @ConditionalOnExpression("${size:0} > 2")
        String expression() {
            return "";
        }

        @Bean
        @ConditionalOnResource(resources = "classpath:banner/school.txt")
        String resource() {
            return "";
        }

        @Bean
        @ConditionalOnJava(JavaVersion.TWENTY_ONE)
        String newJava() {
            return "";
        }

        @Bean
        @ConditionalOnJava(value = JavaVersion.TWENTY_ONE, range = ConditionalOnJava.Range.OLDER_THAN)
        String oldJava() {
            return "";
        }

        @Bean
        @ConditionalOnJndi("java:comp/env/school")
        String jndi() {
            return "";
        }

        @Bean
        @ConditionalOnJndi
        String anyJndi() {
            return "";
        }

        @Bean
        @ConditionalOnCloudPlatform(CloudPlatform.KUBERNETES)
        String cloud() {
            return "";
        }

        @Bean
        @ConditionalOnWebApplication
        String anyWeb() {
            return "";
        }

        @Bean
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
        String servlet() {
            return "";
        }

        @Bean
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
        String reactive() {
            return "";
        }

        @Bean
        @ConditionalOnNotWebApplication
        String notWeb() {
            return "";
        }

        @Bean
        @ConditionalOnWarDeployment
        String war() {
            return "";
        }

        @Bean
        @ConditionalOnThreading(Threading.PLATFORM)
        String platformThreads() {
            return "";
        }

        @Bean
        @ConditionalOnThreading(Threading.VIRTUAL)
        String virtualThreads() {
            return "";
        }

        @Bean
        @Profile("dev & !prod")
        String profile() {
            return "";
        }

        @Bean
        @Conditional(Any.class)
        String any() {
            return "";
        }

        @Bean
        @Conditional(All.class)
        String all() {
            return "";
        }

        @Bean
        @Conditional(None.class)
        String none() {
            return "";
        }

        @Bean
        @Conditional(OnPlan9.class)
        String plain() {
            return "";
        }

        @Bean
        @Conditional(OnOne.class)
        String custom() {
            return "";
        }

        @Bean
        @Conditional(WhileRegistering.class)
        String registering() {
            return "";
        }

        @Configuration
        @Conditional(WhileParsing.class)
        static class Parsed {}
    }

    @AutoConfiguration
    static class Ancestors {
        @Bean
        @ConditionalOnBean(value = Teacher.class, search = SearchStrategy.ANCESTORS)
        String present() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(value = Teacher.class, search = SearchStrategy.ANCESTORS)
        String missing() {
            return "";
        }
    }
}
