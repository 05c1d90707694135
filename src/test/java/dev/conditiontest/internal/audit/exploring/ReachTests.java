package dev.conditiontest.internal.audit.exploring;

import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Teacher;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The audit works its way to the whole starter, and says where it could not. */
class ReachTests {

    @ConfigurationProperties("deep")
    record Settings(int size) {}

    /** The fault lies behind a web type, a bean, a number, and a switch or a jar. */
    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnBean(Teacher.class)
    @EnableConfigurationProperties(Settings.class)
    static class Deep {
        @Bean
        @ConditionalOnProperty(name = "deep.library", matchIfMissing = true)
        Library library() {
            return new Library();
        }

        @Bean
        @ConditionalOnProperty("deep.size")
        String reader(Library library, Settings settings) {
            return new Gson().toJson(settings.size());
        }
    }

    @Test
    @ConditionTest(Deep.class)
    void whateverATrialUncoversGetsEveryKindOfTrial(ConditionAudit audit) {
        assertThat(audit.optionalJars("gson").findings())
                .extracting(finding -> finding.kind() + " " + finding.subject().replaceFirst(".*\\$", ""))
                .containsExactly("TOGGLE Deep#reader", "MISSING_DEPENDENCY Deep#reader");
    }

    @AutoConfiguration
    @ConditionalOnClass(name = "no.Such")
    static class Unreachable {}

    @Test
    @ConditionTest(Unreachable.class)
    void anAuditThatReachedNothingFails(ConditionAudit audit) {
        assertThatThrownBy(audit::findings)
                .hasMessageContainingAll("Nothing under test was active", "add the dependency with no.Such");
        assertThat(endings(audit).get("the audit reaches the code under test")).startsWith("failed");
    }

    @Test
    @ConditionTest({Unreachable.class, Staff.class})
    void anInactiveAutoConfigurationIsAbortedAndTheSummaryCounts(ConditionAudit audit) {
        Map<String, String> endings = endings(audit);
        assertThat(endings.get("ReachTests.Unreachable is audited"))
                .startsWith("aborted: It was active in no trial")
                .contains("no.Such");
        assertThat(endings.keySet())
                .anyMatch(name ->
                        name.matches("2 of 2 conditions reached in \\d+ trials. 0 findings, 0 pieces of advice, 0"
                                + " inconclusive trials. 1 configuration never active."));
    }

    static class Throwing implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            if (context.getEnvironment().containsProperty("wild.enabled")) {
                throw new StackOverflowError();
            }
            return true;
        }
    }

    @AutoConfiguration
    @Conditional(Throwing.class)
    @ConditionalOnClass(org.slf4j.MDC.class)
    static class Wild {}

    @Test
    @ConditionTest(Wild.class)
    void noTrialEndsTheAudit(ConditionAudit audit) {
        Map<String, String> endings = endings(audit);
        assertThat(endings.get("with wild.enabled=true"))
                .startsWith("failed: TOGGLE")
                .contains("StackOverflowError");
        assertThat(endings)
                .anySatisfy((name, ending) -> assertThat(name + " " + ending).matches("without slf4j-api\\S+ passed"));
    }

    @AutoConfiguration
    static class Optimist {
        @Bean
        @ConditionalOnProperty("tutoring.enabled")
        String tutoring(Teacher teacher) {
            return "";
        }
    }

    @Test
    @ConditionTest(Optimist.class)
    @WithApplication
    void inAWholeApplicationNothingElseCanDefineAMissingBean(ConditionAudit audit) {
        assertFinds(
                audit.kinds(Finding.Kind.TOGGLE),
                Finding.Kind.TOGGLE,
                "Optimist#tutoring",
                "that nothing in the application defines");
        assertThat(endings(audit.kinds(Finding.Kind.TOGGLE)).keySet())
                .noneMatch(name -> name.matches("with spring\\.(?!main|threads).*"));
    }

    @AutoConfiguration
    static class Doubling {
        @Bean
        Gson one() {
            return new Gson();
        }

        @Bean
        @ConditionalOnProperty("second.enabled")
        Gson other() {
            return new Gson();
        }
    }

    @Test
    @ConditionTest(Doubling.class)
    @WithApplication
    @WithProperty("spring.http.converters.preferred-json-mapper=gson")
    void aCrashInBootThatTheStarterCausesIsAFinding(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE).findings())
                .singleElement()
                .asString()
                .contains("$Doubling#", "second.enabled=true", "found 2");
    }

    static class Listener implements ApplicationListener<ApplicationStartingEvent> {
        @Override
        public void onApplicationEvent(ApplicationStartingEvent event) {
            new Gson().toJson(1);
        }
    }

    @Test
    @ConditionTest(Staff.class)
    @WithApplication
    @WithResource(
            name = "META-INF/spring.factories",
            content = "org.springframework.context.ApplicationListener="
                    + "dev.conditiontest.internal.audit.exploring.ReachTests$Listener")
    void soIsACrashInItsListener(ConditionAudit audit) {
        assertFinds(
                audit.kinds(Finding.Kind.MISSING_DEPENDENCY).optionalJars("gson"),
                Finding.Kind.MISSING_DEPENDENCY,
                "$Listener",
                "ClassUtils.isPresent");
    }
}
