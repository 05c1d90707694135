package dev.conditiontest;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.time.Clock;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Beans by name, null beans, beans of a parent, and the failures in which several beans take part. */
@ConditionTest(BeanExplanationTests.Shop.class)
class BeanExplanationTests {

    interface Receipts {}

    record Paper() implements Receipts {}

    record Till(Receipts receipts) {}

    @AutoConfiguration
    @Import(Printing.class)
    static class Shop {
        @Bean({"screen", "display"})
        @Profile("kiosk")
        Receipts screenReceipts() {
            return new Receipts() {};
        }

        @Bean
        @ConditionalOnProperty("till")
        Till till(Receipts receipts) {
            return new Till(receipts);
        }

        @Bean
        Clock clock() {
            return null;
        }
    }

    @ConditionalOnProperty(name = "printing", matchIfMissing = true)
    static class Printing {
        @Bean
        Paper paper() {
            return new Paper();
        }
    }

    @Test
    void aNameThatASkippedMethodWouldGiveIsAbsent(ConditionReport report) {
        assertThat(report).bean("display").isAbsent().and().bean("paper").isDefinedBy(Printing.class, "paper");
        assertThat(failure(() -> assertThat(report).bean("screen").isPresent()))
                .contains("a bean named 'screen'", "@Profile", "kiosk");
    }

    @Test
    @WithProfile("kiosk")
    void anAliasSelectsTheBean(ConditionReport report) {
        assertThat(report).bean("display").isDefinedBy(Shop.class, "screenReceipts");
    }

    @Test
    void aNameThatNothingCouldDefineFailsWithNearNames(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).bean("scren").isAbsent())).contains("Did you mean screen?");
        assertThat(failure(() -> assertThat(report).bean("screenReceipts"))).contains("but nothing is");
    }

    @Test
    void aMethodThatReturnsNullGivesNoBean(ConditionReport report) {
        assertThat(report).bean(Clock.class).isAbsent().and().bean("clock").isAbsent();
        assertThat(failure(() -> assertThat(report).bean(Clock.class).isPresent()))
                .contains("Shop#clock returned null");
    }

    @Test
    void aTypeIsExplainedByWhatDefinesItOrCould(ConditionReport report) {
        assertThat(report.explain(Receipts.class))
                .startsWith("1 bean of type Receipts:")
                .contains("'paper' (", "#screenReceipts", "wants kiosk")
                .doesNotContain("#till");
        assertThat(report.explain(Printing.class))
                .contains("Printing is active", "printing is not set", "#paper")
                .doesNotContain("#screenReceipts");
        assertThat(report.explain(Thread.class)).contains("There is no bean of type Thread", "No class or bean method");
    }

    @Test
    @WithProfile("kiosk")
    @WithProperty("till=true")
    void twoCandidatesAreShownWithTheirImportersAndConditions(ConditionReport report) {
        assertThat(report)
                .hasFailedForAmbiguousBean(Receipts.class)
                .beanMethod(Printing.class, "paper")
                .matched();
        assertThat(failure(() -> assertThat(report).hasStarted()))
                .contains("cannot choose", "'screen' (", "wants kiosk", "printing is not set", "@Primary");
        assertThat(failure(() -> assertThat(report).hasFailedForAmbiguousBean(Paper.class)))
                .contains("several beans of type", "for another reason");
    }

    @Test
    @WithProperty({"till=true", "printing=false"})
    void aMissingBeanIsNotAnAmbiguousOne(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasFailedForAmbiguousBean(Receipts.class)))
                .contains("for another reason");
    }

    @Profile("!test")
    static class OwnPaper {
        @Bean
        String paper() {
            return "";
        }
    }

    @Test
    @WithConfiguration(OwnPaper.class)
    void aNameCollisionShowsBothDefinitions(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasStarted()))
                .contains(
                        "These define a bean named 'paper'",
                        "OwnPaper#paper",
                        "Printing#paper",
                        "wants !test",
                        "printing is not set");
    }

    static class Circle {
        @Bean
        @Profile("default")
        Receipts own(Till till) {
            return till.receipts();
        }
    }

    @Test
    @WithConfiguration(Circle.class)
    @WithProperty({"till=true", "printing=false"})
    void aCycleShowsEachBeanAndItsConditions(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasStarted()))
                .contains(
                        "dependency cycle",
                        "Circle#own) needs 'till'",
                        "Shop#till) needs 'own'",
                        "till = \"true\"",
                        "wants default");
    }

    static class Waiting {
        @Bean
        @DependsOn("second")
        Long first() {
            return 1L;
        }

        @Bean
        @DependsOn("first")
        Long second() {
            return 2L;
        }
    }

    @Test
    @WithConfiguration(Waiting.class)
    void aCycleOfDependsOnIsShownToo(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasStarted()))
                .contains("Waiting#first) needs 'second'", "Waiting#second) needs 'first'");
    }

    @Test
    @ConditionTest(Paper.class)
    @WithProperty("till=true")
    void aListedClassThatIsNoConfigurationIsNamed(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasStarted()))
                .contains("Paper is listed as an auto-configuration, but it is not");
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnProperty("bootstrap")
    static class Bootstrap {
        @Bean
        Locale locale() {
            return Locale.ROOT;
        }
    }

    @Test
    @WithBean(value = Bootstrap.class, inParent = true)
    @WithProperty("bootstrap=false")
    void theConditionsOfAParentCount(ConditionReport report) {
        assertThat(report)
                .bean(Locale.class)
                .isAbsent()
                .and()
                .bean("locale")
                .isAbsent()
                .and()
                .configuration(Bootstrap.class)
                .didNotMatch();
        assertThat(report.explain(Locale.class))
                .contains("In the parent context", "bootstrap = \"false\" (@WithProperty on");
    }

    @Test
    void theConditionsOfAParentThatTheTestStartedCountToo(ApplicationContextRunner runner) {
        new ApplicationContextRunner()
                .withUserConfiguration(Bootstrap.class)
                .run(parent -> runner.withParent(parent)
                        .run(context -> assertThat(ConditionReport.of(context))
                                .bean(Locale.class)
                                .isAbsent()));
    }

    @Test
    @WithApplication
    void thereIsNoAdviceOnTheOrderOfLibraries(ConditionReport report) {
        assertThat(report.explain())
                .contains("MultipartAutoConfiguration")
                .doesNotContain("declare @AutoConfiguration");
    }

    @AutoConfiguration(after = GsonAutoConfiguration.class)
    static class LateJson {
        @Bean
        Gson late() {
            return new Gson();
        }
    }

    @Test
    @ConditionTest(LateJson.class)
    @WithAutoConfiguration(GsonAutoConfiguration.class)
    void adviceOnALibrarysConditionMovesTheUsersBean(ConditionReport report) {
        assertThat(report.explain(Gson.class))
                .containsSubsequence("LateJson#late", "GsonAutoConfiguration#gson")
                .contains("@AutoConfiguration(before = GsonAutoConfiguration.class)");
    }
}
