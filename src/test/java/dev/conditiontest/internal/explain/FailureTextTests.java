package dev.conditiontest.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithProperty;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/** The advice for a missing class or a missed key is not what is declared already, and following it works. */
class FailureTextTests {

    @Retention(RetentionPolicy.RUNTIME)
    @interface Naming {
        FieldNamingPolicy value();
    }

    @ConditionalOnClass(Gson.class)
    static class Annotated {
        @Bean
        @Naming(FieldNamingPolicy.IDENTITY)
        String meter() {
            return "";
        }
    }

    static class OnlyWithGson implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata metadata) {
            return ClassUtils.isPresent("com.google.gson.Gson", null)
                    ? new String[] {Annotated.class.getName()}
                    : new String[0];
        }
    }

    @AutoConfiguration
    @ImportAutoConfiguration(Annotated.class)
    static class Importing {}

    @AutoConfiguration
    @Import(OnlyWithGson.class)
    static class Selecting {}

    @AutoConfiguration
    static class GuardedMethod {
        @Bean
        @ConditionalOnClass(Gson.class)
        Gson gson() {
            return new Gson();
        }
    }

    @AutoConfiguration
    static class GuardedClass {
        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass(Gson.class)
        static class Json {
            @Bean
            Gson gson() {
                return new Gson();
            }
        }
    }

    @AutoConfiguration
    static class Keys {
        @Bean
        @ConditionalOnProperty("hook.callbackPath")
        String camel() {
            return "";
        }

        @Bean
        @ConditionalOnProperty("hook.callback-path")
        String kebab() {
            return "";
        }

        @Bean
        @ConditionalOnProperty("hook.tags")
        String tags() {
            return "";
        }
    }

    @Test
    @ConditionTest(Importing.class)
    @WithClasspathExclusion(jars = "gson")
    void anEnumInAnAnnotation(ConditionReport report) {
        assertThat(report.explain())
                .contains("$Annotated needs it", "have an ImportSelector name the class")
                .doesNotContain("Guard the");
    }

    @Test
    @ConditionTest(GuardedMethod.class)
    @WithClasspathExclusion(jars = "gson")
    void aTypeInASignature(ConditionReport report) {
        assertThat(report.explain())
                .contains("a condition on one method cannot protect it", "into a nested @Configuration class");
    }

    @Test
    @ConditionTest({Selecting.class, GuardedClass.class})
    @WithClasspathExclusion(jars = "gson")
    void followingBoth(ConditionReport report) {
        assertThat(report).hasStarted();
    }

    @Test
    @ConditionTest(Keys.class)
    @WithProperty({"hook.callback-path=/in", "hook.tags[0]=a"})
    void aKeyThatAConditionCannotReach(ConditionReport report) {
        assertThat(report).configuration(Keys.class).hasOnlyActiveMembers("kebab");
        assertThat(report.explain()).contains("hook.tags is set as a list").doesNotContain("Did you mean");
    }
}
