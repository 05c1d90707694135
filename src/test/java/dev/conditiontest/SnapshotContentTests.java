package dev.conditiontest;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.Updates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnCloudPlatform;
import org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.info.BuildProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** What format 2 adds to a snapshot, and what must never change one. */
@ConditionTest(SnapshotContentTests.Bank.class)
@ResourceLock(Resources.SYSTEM_PROPERTIES)
class SnapshotContentTests {

    static class Proxies implements ImportBeanDefinitionRegistrar, EnvironmentAware {
        private Environment environment;

        @Override
        public void setEnvironment(Environment environment) {
            this.environment = environment;
        }

        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("postgresPool", new RootBeanDefinition(Object.class));
            if (!environment.containsProperty("no-proxies")) {
                AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
            }
        }
    }

    @AutoConfiguration
    @Import(Proxies.class)
    static class Bank {
        @Bean
        static BeanFactoryPostProcessor choice(Environment environment) {
            return beans -> beans.getBeanDefinition(environment.getProperty("primary", "cash"))
                    .setPrimary(true);
        }

        @Bean
        Long cash() {
            return 1L;
        }

        @Bean
        Long card(Environment environment) {
            return environment.containsProperty("no-card") ? null : 2L;
        }

        @Bean
        @ConditionalOnCloudPlatform(CloudPlatform.KUBERNETES)
        Short probes() {
            return 1;
        }

        @Bean
        @ConditionalOnBean(BuildProperties.class)
        Byte version() {
            return 1;
        }
    }

    @TempDir
    Path folder;

    private void compare(ApplicationContextRunner runner, String... packages) {
        runner.run(context ->
                assertThat(ConditionReport.of(context)).matchesSnapshot(folder.resolve("bank.txt"), packages));
    }

    @ParameterizedTest
    @CsvSource({
        "primary=card, 'card (plain -> primary)'",
        "no-card=1, 'card (plain -> null)'",
        "no-proxies=1, Lost: org.springframework.aop.config.internalAutoProxyCreator",
        "spring.main.cloud-platform=kubernetes, Cloud detection explains"
    })
    void aChangeIsNoticedAndExplained(String property, String message, ApplicationContextRunner runner) {
        Updates.during(() -> compare(runner));
        compare(runner);
        assertThat(failure(() -> compare(runner.withPropertyValues(property))))
                .contains(message)
                .doesNotContain("Build info");
    }

    @Test
    void missingBuildInfoIsPointedOut(ApplicationContextRunner runner) {
        Updates.during(() -> compare(runner.withBean(BuildProperties.class, new Properties())));
        assertThat(failure(() -> compare(runner)))
                .contains("Build info explains")
                .doesNotContain("Cloud");
    }

    @Test
    void aPasswordThatIsAWordInANameChangesNothing(ApplicationContextRunner runner) {
        Updates.during(() -> compare(runner.withSystemProperties("db.password=postgres", "pin.secret=cash")));
        assertThat(folder.resolve("bank.txt")).content().contains("bean postgresPool", "bean cash");
        compare(runner);
    }

    @Test
    void aFileOfFormatOneIsComparedOnWhatItHolds(ApplicationContextRunner runner) throws IOException {
        Updates.during(() -> compare(runner));
        Path file = folder.resolve("bank.txt");
        Files.writeString(
                file,
                Files.readString(file)
                        .replace("format 2", "format 1")
                        .replace(", primary", "")
                        .replaceAll(".*internalAutoProxyCreator.*\n", "")
                        .replace("postgres", "******"));
        compare(runner);
        assertThat(failure(() -> compare(runner.withBean("more", String.class))))
                .contains("1 bean gained");
    }

    @Test
    void packagesLimitWhatIsCompared(ApplicationContextRunner runner) {
        Updates.during(() -> compare(runner, "dev.conditiontest"));
        compare(runner.withConfiguration(AutoConfigurations.of(GsonAutoConfiguration.class)), "dev.conditiontest");
        assertThat(failure(() -> compare(runner.withPropertyValues("no-card=1"), "dev.conditiontest")))
                .contains("card");
        assertThat(failure(() -> compare(runner.withBean(Proxies.class), "dev.conditiontest")))
                .contains("1 bean gained");
        assertThat(failure(() -> compare(runner)))
                .contains("holds dev.conditiontest, and the test asks for all packages");
    }

    @Test
    void aPackageWithNothingInItFails(ApplicationContextRunner runner) {
        Updates.during(() -> assertThat(failure(() -> compare(runner, "dev.conditiontst")))
                .contains("Did you mean dev.conditiontest?"));
    }
}
