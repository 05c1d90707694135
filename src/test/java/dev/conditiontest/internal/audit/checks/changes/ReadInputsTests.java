package dev.conditiontest.internal.audit.checks.changes;

import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Map;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnCloudPlatform;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.web.servlet.DispatcherServlet;

/** Whatever reads an input, its other values are tried. Each bean here fails for one. */
class ReadInputsTests {
    enum Level {
        LOW,
        HIGH
    }

    @ConfigurationProperties("r")
    record Settings(Level level, boolean unused) {}

    @Retention(RetentionPolicy.RUNTIME)
    @Conditional(ByAttributes.class)
    @interface OnValue {
        String key();

        String is();
    }

    static class ByAttributes implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Map<String, Object> wanted = metadata.getAnnotationAttributes(OnValue.class.getName());
            return wanted.get("is").equals(context.getEnvironment().getProperty((String) wanted.get("key")));
        }
    }

    static class TwoKeys implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return "disk".equals(context.getEnvironment().getProperty("r.store"))
                    && context.getEnvironment().getProperty("r.speed", Level.class) == Level.HIGH;
        }
    }

    static class Present implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment().containsProperty("r.server-url")
                    || context.getEnvironment().containsProperty("r.token")
                    || context.getEnvironment().containsProperty("r.flag");
        }
    }

    public interface Hook {}

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Reading {
        @Bean
        @OnValue(key = "r.kind", is = "odd")
        Object attributes() {
            return failIf(true);
        }

        @Bean
        @Conditional(TwoKeys.class)
        Object twoKeys() {
            return failIf(true);
        }

        @Bean
        @Conditional(Present.class)
        Object present() {
            return failIf(true);
        }

        @Bean
        @ConditionalOnExpression("${r.workers:1} > 4 || 'x' == '${r.name:}'")
        Object expression() {
            return failIf(true);
        }

        @Bean
        @ConditionalOnCloudPlatform(CloudPlatform.KUBERNETES)
        Object platform() {
            return failIf(true);
        }

        @Bean
        Object bound(Settings settings) {
            return failIf(settings.level() == Level.HIGH);
        }

        @Bean
        Object profile(Environment environment) {
            return failIf(environment.matchesProfiles("blue & green"));
        }

        @Bean
        Object primary(ObjectProvider<Hook> hooks) {
            return failIf(hooks.stream().count() > 1);
        }

        private static Object failIf(boolean fails) {
            return fails ? (String) (Object) 1 : "";
        }
    }

    @Test
    @ConditionTest(Reading.class)
    void eachInputIsVaried(ConditionAudit audit) {
        assertThat(audit.findings())
                .map(finding ->
                        finding.id().replaceFirst(".*#", "").replace(getClass().getName() + ".", ""))
                .containsExactlyInAnyOrder(
                        "attributes with r.kind=odd",
                        "twoKeys with r.speed=HIGH, with r.store=disk",
                        "present with r.flag=true",
                        "expression with r.name=x",
                        "platform on the platform KUBERNETES",
                        "bound with r.level=HIGH",
                        "profile with the profile blue, with the profile green",
                        "primary with a bean of Hook, with a primary bean of Hook");
        assertThat(endings(audit).keySet())
                .contains("with r.workers=5")
                .noneMatch(name -> name.matches(".*r\\.(server-url|token|unused).*"));
    }

    @AutoConfiguration(before = TaskSchedulingAutoConfiguration.class)
    static class Pooling {
        @Bean
        Executor pool() {
            return Runnable::run;
        }

        @Bean
        Object worker(Executor any) {
            return any;
        }
    }

    @Test
    @ConditionTest(Pooling.class)
    @WithAutoConfiguration(TaskSchedulingAutoConfiguration.class)
    void anEnableAnnotationAddsASecondBean(ConditionAudit audit) {
        assertFinds(
                audit,
                Finding.Kind.BACK_OFF,
                "Pooling#worker",
                "with @EnableScheduling",
                "@WithConfiguration(WithEnableScheduling.class)");
    }

    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Servlets {
        @Bean
        Object front() {
            return new DispatcherServlet();
        }
    }

    @Test
    @ConditionTest(Servlets.class)
    void aServletApplicationMayLackSpringMvc(ConditionAudit audit) {
        assertFinds(
                audit,
                Finding.Kind.WEB_TYPE,
                "Servlets#front",
                "A servlet application without Spring MVC fails to start");
    }

    @ConfigurationProperties("lamp")
    public static class Lamp {
        private boolean dim;

        public boolean isDim() {
            return dim;
        }

        public void setDim(boolean dim) {
            this.dim = dim;
        }

        public boolean isBright() {
            return !dim;
        }
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Lamp.class)
    static class Lighting {
        @Bean
        @ConditionalOnProperty(name = "lamp.enabled", matchIfMissing = true)
        Object light(Lamp lamp) {
            return lamp.isDim() == lamp.isBright();
        }
    }

    @Test
    @ConditionTest(Lighting.class)
    void aComputedGetterIsNoKeyAndAKeyIsTriedOnce(ConditionAudit audit) {
        assertThat(Audits.endings(audit).keySet())
                .contains("with lamp.dim=true")
                .noneMatch(name -> name.contains("lamp.bright") || name.matches("with lamp.* after .*"));
    }
}
