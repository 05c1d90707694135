package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.conditiontest.support.Failures;
import dev.conditiontest.support.Project;
import dev.conditiontest.support.Updates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.mockito.Mockito;
import org.opentest4j.AssertionFailedError;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;

/** What a snapshot holds, and what its failure says. */
@ResourceLock(Resources.SYSTEM_PROPERTIES)
class SnapshotTests {
    @TempDir
    Path root;

    interface Store {}

    static class Shelf implements Store {}

    static class Cellar implements Store {}

    @ConfigurationProperties("shop")
    record Prices(String password) {}

    @AutoConfiguration
    @ConditionalOnProperty(name = "shop.open", matchIfMissing = true)
    @EnableConfigurationProperties(Prices.class)
    @Import(Lights.class)
    static class Shop {
        @Bean
        @ConditionalOnMissingBean
        Store store(Environment environment) {
            return environment.containsProperty("cold") ? new Cellar() : new Shelf();
        }

        @Bean
        @Profile("night")
        Runnable guard() {
            return () -> {};
        }
    }

    @Configuration
    static class Lights {
        @Bean
        Clock clock() {
            return Clock.systemUTC();
        }
    }

    @AutoConfiguration(after = Shop.class)
    static class Delivery {
        @Bean
        @ConditionalOnBean(Store.class)
        Runnable van() {
            return () -> {};
        }

        @Bean
        @ConditionalOnMissingBean(Store.class)
        Runnable sign() {
            return () -> {};
        }
    }

    @Configuration
    static class Own {
        @Bean
        Store store() {
            return new Shelf();
        }
    }

    static final ApplicationContextRunner BARE =
            new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(Shop.class, Delivery.class));
    static final ApplicationContextRunner RUNNER = BARE.withInitializer(ConditionReport.recorder());

    static ConditionReport reportOf(ApplicationContextRunner runner) {
        List<ConditionReport> reports = new ArrayList<>();
        runner.run(context -> reports.add(ConditionReport.of(context)));
        return reports.get(0);
    }

    private Path stored(ApplicationContextRunner runner) {
        Path file = root.resolve("new folder/shop.txt");
        Updates.during(() -> assertThat(reportOf(runner)).matchesSnapshot(file));
        return file;
    }

    private String between(ApplicationContextRunner before, ApplicationContextRunner after) {
        Path file = stored(before);
        return Failures.failure(() -> assertThat(reportOf(after)).matchesSnapshot(file))
                .replace(file.toString(), "shop.txt")
                .replace("SnapshotTests.", "");
    }

    @Test
    void theLatestFormatIsWrittenAndTheFirstIsStillRead() {
        Path released = Path.of("src/test/resources/snapshot/version-1.txt");
        assertThat(stored(RUNNER.withPropertyValues("shop.password=hunter2")))
                .hasSameTextualContentAs(Path.of("src/test/resources/snapshot/version-2.txt"));
        assertThat(reportOf(RUNNER))
                .matchesSnapshot(released)
                .configuration(Shop.class)
                .matched();
    }

    @Test
    void allThatFollowsFromOneSwitchIsFoldedUnderIt() {
        assertThat(between(RUNNER, RUNNER.withPropertyValues("shop.open=false")))
                .isEqualTo("""
                Expecting the outcomes and beans of the snapshot shop.txt, but they differ: 4 beans lost, 1 bean gained.

                Lost: Prices, clock, store, van
                Gained: sign
                  Shop: matched -> did not match
                    @ConditionalOnProperty did not match: shop.open = "false" (test)
                  Following from that:
                    Delivery#sign: @ConditionalOnMissingBean matched: no bean of type Store
                    Delivery#van: @ConditionalOnBean did not match: no bean of type Store

                If that is intended, run:

                  mvn test \"-Dtest=SnapshotTests\" \"-Dsurefire.failIfNoSpecifiedTests=false\" \
                \"-Dconditiontest.update=true\"""");
    }

    @Test
    void theWayBackHasTheSameCause() {
        assertThat(between(RUNNER.withPropertyValues("shop.open=false"), RUNNER))
                .contains("Lost: sign\nGained: Prices, clock, store, van\n  Shop: did not match -> matched\n")
                .contains("@ConditionalOnProperty matched: shop.open is not set")
                .containsOnlyOnce("->");
    }

    @Test
    void twoCausesAreToldApart() {
        assertThat(between(
                        RUNNER,
                        RUNNER.withUserConfiguration(Own.class).withPropertyValues("spring.profiles.active=night")))
                .containsSubsequence(
                        "Gained: guard\n  Shop#guard: did not match -> matched\n    @Profile matched",
                        "Defined by another: store (Shop#store -> Own#store)\n  Own is new in the run.",
                        "Shop#store: @ConditionalOnMissingBean did not match: found 'store' (Own#store)");
    }

    @Test
    void anotherClassFromTheSameMethodIsADifference() {
        assertThat(between(RUNNER, RUNNER.withPropertyValues("cold=yes")))
                .containsSubsequence("Of another type: store (", "$Shelf -> ", "$Cellar)", "No condition decided this");
    }

    @Test
    void anOutcomeAloneIsADifference() {
        ApplicationContextRunner own = RUNNER.withUserConfiguration(Own.class);
        assertThat(between(
                        own.withPropertyValues("shop.open=false"),
                        own.withConfiguration(AutoConfigurations.of(Idle.class)).withPropertyValues("shop.open=false")))
                .containsSubsequence("no bean was lost or gained", "New in the run, with no effect on a bean: Idle");
    }

    @AutoConfiguration
    @ConditionalOnClass(name = "no.Such")
    static class Idle {}

    @Test
    void aClassThatIsGoneTakesWhatItImported() {
        assertThat(between(
                        RUNNER,
                        new ApplicationContextRunner()
                                .withInitializer(ConditionReport.recorder())
                                .withConfiguration(AutoConfigurations.of(Delivery.class))))
                .contains(
                        "Lost: Prices, clock, store, van\nGained: sign\n  Shop is no longer listed, imported or scanned.")
                .doesNotContain("Lights");
    }

    @Test
    void aMovedClassIsToldAsMovedAndHidesNoRealChange() throws IOException {
        Path file = stored(RUNNER);
        Files.writeString(file, Files.readString(file).replace("dev.conditiontest.", "old.home."));
        assertThat(Failures.failure(() -> assertThat(reportOf(RUNNER)).matchesSnapshot(file)))
                .contains(
                        "no bean was lost or gained",
                        "1 class moved to another package:\n  old.home.SnapshotTests -> dev.conditiontest")
                .doesNotContain("Lost", "Gained");
        assertThat(Failures.failure(
                        () -> assertThat(reportOf(RUNNER.withPropertyValues("spring.profiles.active=night")))
                                .matchesSnapshot(file)))
                .containsSubsequence("1 bean gained.", "Gained: guard", "1 class moved");
    }

    @Test
    void anIdeGetsBothTexts() {
        Path file = stored(RUNNER);
        AssertionFailedError error = catchThrowableOfType(
                AssertionFailedError.class,
                () -> assertThat(reportOf(RUNNER.withPropertyValues("shop.open=false")))
                        .matchesSnapshot(file));
        assertThat(error.getExpected().getStringRepresentation()).contains("$Shop matched\n");
        assertThat(error.getActual().getStringRepresentation()).contains("$Shop did not match\n");
    }

    @Test
    void aPartialReportIsNeverComparedWithAFullOne() {
        assertThat(stored(BARE)).content().contains("basis partial report");
        assertThat(reportOf(BARE)).matchesSnapshot(stored(BARE));
        assertThat(between(BARE, RUNNER)).contains("is of a partial report", "cannot be compared");
        assertThat(between(RUNNER, BARE)).contains("this report is partial", "ConditionReport.recorder()");
    }

    @Configuration
    static class Generated {
        @Bean
        static BeanDefinitionRegistryPostProcessor registrar(Environment environment) {
            return registry -> Stream.of(
                            "client-" + UUID.randomUUID(),
                            "job@" + Integer.toHexString(new Object().hashCode()),
                            "login-" + environment.getProperty("shop.password"),
                            "two words\nbean % é",
                            Shelf.class.getName() + "#0",
                            Shelf.class.getName() + "#1")
                    .forEach(name -> registry.registerBeanDefinition(name, new RootBeanDefinition(Shelf.class)));
        }

        @Bean
        Store proxy() {
            return ProxyFactory.getProxy(Store.class, new SingletonTargetSource(new Shelf()));
        }

        @Bean
        Store mocked() {
            return Mockito.mock(Store.class);
        }

        @Bean
        Path folder() {
            return Path.of("").toAbsolutePath();
        }

        @Bean
        @Lazy
        Store late() {
            return new Cellar();
        }
    }

    @Test
    void nothingGeneratedOrSecretIsStored() throws IOException {
        ApplicationContextRunner runner =
                RUNNER.withUserConfiguration(Generated.class).withPropertyValues("shop.password=hunter-two");
        Path file = stored(runner);
        assertThat(Files.readString(file).replace("dev.conditiontest.SnapshotTests$", ""))
                .contains(
                        "bean client-* is Shelf",
                        "bean job@* is",
                        "bean proxy is Store",
                        "bean mocked is Store",
                        "bean late is Store",
                        "bean folder is java.nio.file.Path",
                        "bean two%0020words%000Abean%0020%0025%0020é is Shelf")
                .doesNotContain("hunter", "#0", "$", "org.springframework.context");
        runner.run(context -> {
            context.getBean("late");
            assertThat(ConditionReport.of(context)).matchesSnapshot(file);
        });
        Files.writeString(file, Files.readString(file).replaceFirst("bean \\(unnamed\\) is \\S+Shelf.*\n", ""));
        assertThat(Failures.failure(() -> assertThat(reportOf(runner)).matchesSnapshot(file)))
                .contains("1 bean gained");
    }

    @Test
    void aBeanWhoseClassCannotBeLookedIntoKeepsItsDeclaredType() throws IOException {
        Project project = new Project(root)
                .compile(
                        "classes",
                        "broken",
                        "public class Outer { public static class Job implements Runnable { public void run() {} } }",
                        "public class Jobs { @Bean Runnable job() { return new Outer.Job(); } }");
        Files.delete(project.path("classes/broken/Outer.class"));
        Class<?> jobs = project.load("broken.Jobs");
        assertThat(stored(new ApplicationContextRunner()
                        .withClassLoader(jobs.getClassLoader())
                        .withUserConfiguration(jobs)))
                .content()
                .contains("bean job is java.lang.Runnable from broken.Jobs#job");
    }

    @Test
    void aContextThatDidNotStartIsNeverStored() {
        Path file = root.resolve("failed.txt");
        ConditionReport failed = reportOf(RUNNER.withBean("broken", Store.class, () -> {
            throw new IllegalStateException("no");
        }));
        Updates.during(() -> assertThat(
                        Failures.failure(() -> assertThat(failed).hasFailed().matchesSnapshot(file)))
                .startsWith("Expecting the context to start"));
        assertThat(file).doesNotExist();
    }

    @Test
    void aSoftAssertionCollectsItAndGoesOn() {
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(reportOf(RUNNER))
                .matchesSnapshot(root.resolve("none.txt"))
                .hasFailed();
        assertThat(softly.errorsCollected()).hasSize(2);
    }
}
