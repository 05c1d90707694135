package dev.conditiontest;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.report.Outcome;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;

/** What our assertions inherit from AssertJ judges what a reader expects, or names the method to use. */
@ConditionTest(InheritedAssertionTests.Payments.class)
class InheritedAssertionTests {

    /** These configure an assertion, and judge nothing. */
    private static final String SETTINGS =
            "as|describedAs|descriptionText|getWritableAssertionInfo|overridingErrorMessage|with\\w+"
                    + "|using(DefaultComparator|Comparator|Equals)|equals|hashCode";

    interface Payment {}

    record Cash() implements Payment {}

    record Card() implements Payment {}

    @AutoConfiguration
    static class Payments {
        @Bean
        Payment cash() {
            return new Cash();
        }

        @Bean
        @Profile("prod")
        Card card() {
            return new Card();
        }
    }

    @Test
    void everyInheritedAssertionIsOverriddenForABean() {
        for (Method inherited : BeanAssert.class.getMethods()) {
            boolean judgesTheClass = inherited.getDeclaringClass() == AbstractAssert.class
                    && !inherited.isBridge()
                    && !Modifier.isStatic(inherited.getModifiers())
                    // The final ones call a protected method, which is overridden.
                    && !Modifier.isFinal(inherited.getModifiers())
                    && !inherited.getName().matches(SETTINGS);
            assertThat(judgesTheClass).as("%s", inherited).isFalse();
        }
    }

    @Test
    void theBeanItselfIsJudged(ConditionReport report) {
        assertThat(report)
                .bean(Payment.class)
                .isNotNull()
                .isInstanceOf(Cash.class)
                .isEqualTo(new Cash())
                .hasToString("Cash[]");
        assertThat(report).bean(Card.class).isNull();
        assertThat(failure(() -> assertThat(report).bean(Payment.class).isNotInstanceOf(Cash.class)))
                .contains("Cash[]", "not to be an instance of");
        assertThat(failure(() -> assertThat(report).bean("cash").isNotIn(new Cash())))
                .contains("Cash[]");
    }

    @Test
    void anAbsentBeanPassesNoNegativeAssertion(ConditionReport report) {
        BeanAssert card = assertThat(report).bean(Card.class);
        for (ThrowingCallable assertion :
                List.<ThrowingCallable>of(card::isNotNull, () -> card.isNotEqualTo(1), card::asString)) {
            assertThat(failure(assertion)).contains("Expecting a bean of type Card, but there is none", "@Profile");
        }
    }

    @Test
    void whatWouldGetTheClassNamesTheMethodToUse(ConditionReport report) {
        BeanAssert payment = assertThat(report).bean(Payment.class);
        assertThat(failure(() -> payment.satisfies(type -> {})))
                .contains("satisfies(…) would judge", "isInstanceOfSatisfying");
        assertThat(failure(() -> payment.matches(type -> true))).contains("matches(…) would judge");
    }

    @Test
    @WithProfile("prod")
    void oneOfSeveralBeansMustBeSelectedByName(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).bean(Payment.class).isNotInstanceOf(String.class)))
                .contains("'cash'", "'card'", "by its name");
    }

    @Test
    void aClosedContextHasNoBeanToJudge(ConditionReport report, AssertableApplicationContext context) {
        context.close();
        assertThat(failure(() -> assertThat(report).bean(Payment.class).isNotInstanceOf(Card.class)))
                .contains("not running", "isDefinedBy");
    }

    @Test
    void aSkippedSubjectIsNotPassedAsNotNull(ConditionReport report) {
        assertThat(report).beanMethod(Payments.class, "cash").isNotNull();
        assertThat(failure(() ->
                        assertThat(report).beanMethod(Payments.class, "card").isNotNull()))
                .contains("it did not match");
    }

    @Test
    void aComparisonThatCannotFailIsRefused(ConditionReport report, ApplicationContextRunner runner) {
        assertThat(failure(() ->
                        assertThat(report).beanMethod(Payments.class, "cash").isNotEqualTo(Outcome.MATCHED)))
                .contains("didNotMatch()");
        assertThat(failure(() -> assertThat(report).isNotInstanceOf(Cash.class)))
                .contains("bean(…)");
        runner.run(other -> assertThat(failure(() -> assertThat(report).isNotEqualTo(ConditionReport.of(other))))
                .contains("differsOnlyIn"));
    }

    @Test
    void softAssertionsCollectEachFailureOnce(ConditionReport report) {
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(report)
                .isNotInstanceOf(Cash.class)
                .bean(Payment.class)
                .isInstanceOf(Card.class)
                .and()
                .bean(Card.class)
                .isNotNull();
        assertThat(softly.errorsCollected()).hasSize(3);
    }
}
