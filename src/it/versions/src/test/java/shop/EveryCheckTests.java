package shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnNotWebApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.ConfigurationCondition.ConfigurationPhase;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.jmx.export.annotation.AnnotationMBeanExporter;

/** Each of the audit's checks fires on this version of Boot. */
class EveryCheckTests {
    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    public interface Clerk {}

    public static class Junior implements Clerk {}

    record Desk(Clerk clerk) {}

    private static void assertFire(ConditionAudit audit, String... checks) {
        assertThat(audit.strict().findings()).map(Finding::check).contains(checks);
    }

    @AutoConfiguration
    static class Crashing {
        @Bean
        @ConditionalOnProperty(name = "desk.enabled", matchIfMissing = true)
        Desk desk() {
            return new Desk(null);
        }

        @Bean
        @ConditionalOnNotWebApplication
        Integer console() {
            return 1;
        }

        @Bean
        Object prompt(Integer console) {
            return new Object();
        }

        @Bean
        Object office(Desk desk) {
            return new Object();
        }

        @Bean
        @ConditionalOnBean(Clerk.class)
        Object payroll(Thread absent) {
            return new Object();
        }

        @Bean
        Object json() {
            return new Gson().toJson("");
        }
    }

    @Test
    @ConditionTest(Crashing.class)
    void changes(ConditionAudit audit) {
        assertFire(audit.optionalJars("gson"), "switch", "web-type", "given-bean", "missing-dependency");
    }

    @AutoConfiguration
    static class Concrete {
        @Bean
        @ConditionalOnMissingBean(Clerk.class)
        Junior junior() {
            return new Junior();
        }

        @Bean
        Desk desk(Junior junior) {
            return new Desk(junior);
        }
    }

    @Test
    @ConditionTest(Concrete.class)
    void ownBean(ConditionAudit audit) {
        assertFire(audit, "own-bean");
    }

    @AutoConfiguration
    static class Borrowing {
        @Bean
        Object jobs(ObjectProvider<AnnotationMBeanExporter> exporters) {
            if (exporters.getIfAvailable() != null) {
                throw new UnsupportedOperationException();
            }
            return new Object();
        }
    }

    @Test
    @ConditionTest(Borrowing.class)
    void enabledFeature(ConditionAudit audit) {
        assertFire(audit, "enabled-feature");
    }

    @AutoConfiguration
    static class Filtering {
        Filtering(Environment environment) {}

        @Bean
        LazyInitializationExcludeFilter eager() {
            return LazyInitializationExcludeFilter.forBeanTypes(Desk.class);
        }
    }

    @Test
    @ConditionTest(Filtering.class)
    void lazyInitialization(ConditionAudit audit) {
        assertFire(audit, "lazy-initialization");
    }

    @AutoConfiguration
    static class Narrow {
        @Bean
        @ConditionalOnMissingBean
        Junior junior() {
            return new Junior();
        }

        @Bean
        Desk desk(Clerk any) {
            return new Desk(any);
        }
    }

    @Test
    @ConditionTest(Narrow.class)
    void narrowBackOff(ConditionAudit audit) {
        assertFire(audit, "narrow-back-off");
    }

    static class WhileParsing implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.PARSE_CONFIGURATION;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return false;
        }
    }

    @AutoConfiguration
    static class Hasty {
        @Bean
        @ConditionalOnBean(Clerk.class)
        Desk desk(Clerk any) {
            return new Desk(any);
        }

        @Bean
        @Conditional(WhileParsing.class)
        Object idle() {
            return new Object();
        }
    }

    @AutoConfiguration
    static class Hiring {
        @Bean
        @ConditionalOnMissingBean
        Clerk clerk() {
            return new Junior();
        }
    }

    @Test
    @ConditionTest(Hasty.class)
    @WithAutoConfiguration(Hiring.class)
    void orderAndPhase(ConditionAudit audit) {
        assertFire(audit, "late-provider", "idle-condition");
    }

    @Test
    @ConditionTest(Hasty.class)
    void twoCandidates(ConditionAudit audit) {
        assertFire(audit, "two-candidates");
    }

    @AutoConfiguration
    @ConditionalOnMissingClass("javax.annotation.PostConstruct")
    static class Temping {
        @Bean
        @ConditionalOnMissingBean
        Clerk temp() {
            return new Junior();
        }
    }

    @Test
    @ConditionTest(Temping.class)
    @WithAutoConfiguration(Hiring.class)
    void fallbacksAndNames(ConditionAudit audit) {
        assertFire(audit, "fallback-first", "moved-class");
    }

    @Test
    @ConditionTest({Hiring.class, Junior.class})
    @WithResource(name = IMPORTS, content = "shop.EveryCheckTests$Junior")
    @WithResource(
            name = "META-INF/spring.factories",
            content = "org.springframework.boot.autoconfigure.EnableAutoConfiguration=shop.EveryCheckTests$Hiring")
    void registration(ConditionAudit audit) {
        assertFire(audit, "factories-only", "no-configuration");
    }

    @Test
    @ConditionTest(ShopAutoConfiguration.class)
    void importsFile(ConditionAudit audit) {
        assertFire(audit, "imports-file");
    }

    @ConfigurationProperties("desk")
    record Settings(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("true") boolean polished,
            boolean lockable,
            String topColour,
            List<String> drawers) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Keys {
        @Bean
        @ConditionalOnProperty("desk.topColour")
        Object spelt() {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("desk.drawers")
        Object listed() {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("desk.lockabel")
        Object mistyped() {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty(name = "desk.polished", havingValue = "true")
        Object disagreeing() {
            return new Object();
        }
    }

    @Test
    @ConditionTest(Keys.class)
    void keys(ConditionAudit audit) {
        assertFire(audit, "key-spelling", "list-key", "unknown-key", "disagreeing-default", "dead-switch");
    }

    @AutoConfiguration
    @PropertySource("classpath:desk.properties")
    static class LateFile {}

    @AutoConfiguration
    @ConditionalOnProperty("desk.tidy")
    static class EarlyReader {}

    @Test
    @ConditionTest({LateFile.class, EarlyReader.class})
    @WithResource(name = "desk.properties", content = "desk.tidy=true")
    void lateDefaults(ConditionAudit audit) {
        assertFire(audit, "late-defaults");
    }

    @AutoConfiguration
    @ComponentScan("shop.scanned")
    static class Scanning {}

    @Configuration(proxyBeanMethods = false, enforceUniqueMethods = false)
    static class Overloaded {
        @Bean
        @ConditionalOnProperty(name = "desk.tall", havingValue = "true")
        Desk desk(Environment environment) {
            return new Desk(null);
        }

        @Bean
        @ConditionalOnProperty(name = "desk.tall", havingValue = "false", matchIfMissing = true)
        Desk desk() {
            return new Desk(null);
        }
    }

    @Test
    @ConditionTest({Scanning.class, Overloaded.class})
    void scansAndOverloads(ConditionAudit audit) {
        assertFire(audit, "scan-in-starter", "cancelling-overloads");
    }

    @AutoConfiguration
    static class Shy {
        @Bean
        @ConditionalOnMissingBean({Clerk.class, Desk.class})
        Junior junior() {
            return new Junior();
        }
    }

    @Test
    @ConditionTest(Shy.class)
    void wideBackOff(ConditionAudit audit) {
        assertFire(audit, "wide-back-off");
    }

    @AutoConfiguration
    static class Pushy {
        @Bean
        Clerk clerk() {
            return new Junior();
        }

        @Bean
        @ConditionalOnMissingBean(Junior.class)
        Desk desk(Clerk any) {
            return new Desk(any);
        }

        @Bean
        Executor relay() {
            return Runnable::run;
        }

        @Bean
        Environment scratch() {
            return new StandardEnvironment();
        }
    }

    @Test
    @ConditionTest(Pushy.class)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    void beansInTheWay(ConditionAudit audit) {
        assertFire(audit, "blind-condition", "displaced-bean", "missing-back-off", "spoiled-single");
    }

    record Watching(Clerk clerk) implements BeanPostProcessor {}

    static class BySupplier implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("spare", new RootBeanDefinition(Desk.class, () -> new Desk(null)));
        }
    }

    @AutoConfiguration(after = Hiring.class)
    @Import(BySupplier.class)
    static class Demanding {
        @Bean
        static Watching watching(Clerk clerk) {
            return new Watching(clerk);
        }
    }

    @Test
    @ConditionTest(Demanding.class)
    @WithAutoConfiguration(Hiring.class)
    void habitsOfApplications(ConditionAudit audit) {
        assertFire(audit, "early-beans", "excluded-provider", "ahead-of-time");
    }

    @AutoConfiguration
    static class Needy {
        @Bean
        Desk desk(Clerk absent) {
            return new Desk(absent);
        }
    }

    @Test
    @ConditionTest(Needy.class)
    void startUp(ConditionAudit audit) {
        assertFire(audit, "start-up");
    }

    @AutoConfiguration(after = Hiring.class)
    static class Furnishing {
        @Bean
        @ConditionalOnBean(Clerk.class)
        Desk desk(Clerk any) {
            return new Desk(any);
        }
    }

    @AutoConfiguration
    @ConditionalOnMissingBean(Executor.class)
    static class Queueing {
        @Bean
        Object queue() {
            return new Object();
        }
    }

    @AutoConfiguration(before = Hiring.class)
    @AutoConfigureOrder(Ordered.HIGHEST_PRECEDENCE)
    @Import(Furnishing.class)
    static class Overbearing {
        @Bean
        Executor relay() {
            return Runnable::run;
        }

        @Bean
        InitializingBean opening() {
            Executor second = relay();
            return () -> second.execute(Thread::yield);
        }
    }

    @Test
    @ConditionTest(Overbearing.class)
    @WithAutoConfiguration({Hiring.class, Furnishing.class, Queueing.class})
    void silentLosses(ConditionAudit audit) {
        assertFire(audit, "pulled-forward", "disabled-configuration", "lazy-start-up", "unproxied-bean-methods");
    }
}
