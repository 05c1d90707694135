package dev.conditiontest.internal.audit.exploring;

import static dev.conditiontest.support.Audits.endings;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.FieldNamingStrategy;
import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.Environment;

/** Two changes are tried together, in few trials. */
class PairsTests {
    static class Cache {}

    @AutoConfiguration
    static class Stores {
        @Bean
        @ConditionalOnProperty(name = "memory", matchIfMissing = true)
        Cache memory() {
            return new Cache();
        }

        @Bean
        @ConditionalOnClass(name = "com.google.gson.Gson")
        Cache json() {
            return new Cache();
        }

        @Bean
        @ConditionalOnProperty("spare")
        Cache spare() {
            return new Cache();
        }

        @Bean
        @ConditionalOnProperty(name = "pages", matchIfMissing = true)
        Object pages(List<Cache> caches) {
            return caches.get(0);
        }

        @Bean
        @ConditionalOnProperty("idle")
        Long idle() {
            return 1L;
        }
    }

    @Test
    @ConditionTest(Stores.class)
    void aPairIsFoundAlthoughOtherChangesWouldHideIt(ConditionAudit audit) {
        assertThat(audit.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.id()).endsWith("Stores#pages with memory=false, without gson");
            assertThat(finding.message()).doesNotContain("idle", "spare=");
        });
    }

    @Test
    @ConditionTest(Stores.class)
    void pairsThatDoNotFitAreCountedAndFailOnlyOnRequest(ConditionAudit audit) {
        ConditionAudit limited = audit.kinds(Finding.Kind.TOGGLE).maxTrials(5);
        assertThat(limited.findings()).isEmpty();
        assertThat(endings(limited).keySet())
                .anyMatch(name -> name.endsWith("The limit on trials left 6 pairs of changes untried."));
        assertThatThrownBy(limited.failOnInconclusive()::findings)
                .hasMessageContainingAll("6 pairs of changes untried", "Raise maxTrials");
    }

    @Test
    void aHundredSwitchesFitAndTheOnePairThatCrashesIsNamed(@TempDir Path root) {
        String switches = IntStream.range(0, 100)
                .mapToObj(number -> ("@Bean(\"b%d\") @ConditionalOnProperty(name = \"s%d\","
                                + " matchIfMissing = %b) Runnable m%2$d() { return () -> {}; }")
                        .formatted(number == 71 ? 13 : number, number, number % 2 == 0))
                .collect(joining("\n"));
        Project project = new Project(root)
                .compile(
                        "out",
                        "app",
                        "@AutoConfiguration @Import(Many.Twin.class) class Many {"
                                + switches.replace(
                                                "@Bean(\"b13\") @ConditionalOnProperty(name = \"s71\"",
                                                "static class Twin { @Bean(\"b13\") @ConditionalOnProperty(name = \"s71\"")
                                        .replace("m71() { return () -> {}; }", "m71() { return () -> {}; } }")
                                + "@Bean Object all(List<Runnable> all) { return all; } }",
                        """
      @ConditionTest(Many.class) class Audit {
        @Test void audit(ConditionAudit audit) {
          assertThat(audit.kinds(Finding.Kind.TOGGLE).maxTrials(150).failOnInconclusive().findings()).singleElement()
              .extracting(Finding::id).asString().endsWith(" with s13=true, with s71=true");
        }
      }""");
        JUnit.assertPassed(JUnit.run(project.load("app.Audit")), 1);
    }

    @AutoConfiguration
    @ConditionalOnClass(Gson.class)
    static class Json {
        @Bean
        @ConditionalOnMissingBean
        FieldNamingStrategy naming() {
            return Field::getName;
        }
    }

    @Test
    @ConditionTest({Json.class, Stores.class})
    void anOwnBeanIsNotPairedWithTheAbsenceOfItsClass(ConditionAudit audit) {
        assertThat(audit.failOnInconclusive().findings())
                .singleElement()
                .extracting(Finding::id)
                .asString()
                .endsWith("without gson");
    }

    @AutoConfiguration
    static class Tuned {
        @Bean
        Object engine(Environment environment) {
            List<Integer> on = IntStream.range(0, 40)
                    .filter(number -> environment.getProperty("flag" + number + ".enabled", Boolean.class, false))
                    .boxed()
                    .toList();
            if (on.containsAll(List.of(7, 31))) {
                throw new UnsupportedOperationException();
            }
            return on;
        }
    }

    @Test
    @ConditionTest(Tuned.class)
    void manySettingsOfOneMethodShareTheirTrials(ConditionAudit audit) {
        assertThat(audit.maxTrials(200).failOnInconclusive().findings())
                .singleElement()
                .extracting(Finding::id)
                .asString()
                .endsWith(" with flag31.enabled=true, with flag7.enabled=true");
    }

    @AutoConfiguration
    static class Replaceable {
        @Bean
        @ConditionalOnMissingBean
        @ConditionalOnProperty(name = "stock", matchIfMissing = true)
        Cache stock() {
            return new Cache();
        }

        @Bean
        Object pages(ObjectProvider<Cache> cache, @Value("${eager:false}") boolean isEager) {
            return isEager ? cache.getObject().toString() : "";
        }
    }

    @Test
    @ConditionTest(Replaceable.class)
    void anOwnBeanInADefaultsPlaceHidesNoPair(ConditionAudit audit) {
        assertThat(audit.findings())
                .singleElement()
                .extracting(Finding::id)
                .asString()
                .endsWith("with eager=true, with stock=false");
    }

    @AutoConfiguration
    static class Shifts {
        @Bean
        @ConditionalOnProperty(name = "cached", matchIfMissing = true)
        Cache cache() {
            return new Cache();
        }

        @Configuration
        @Profile("night")
        static class Idle {}
    }

    @AutoConfiguration(after = Shifts.class)
    @ConditionalOnProperty("guarded")
    static class Guards {
        @Bean
        @Profile("night")
        String nightGuard() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean
        String dayGuard(ObjectProvider<Cache> cache) {
            return cache.getObject().toString();
        }
    }

    @Test
    @ConditionTest({Shifts.class, Guards.class})
    void aProfileThatMattersOnlyBehindASwitchHidesNoPair(ConditionAudit audit) {
        assertThat(audit.findings())
                .map(Finding::id)
                .anyMatch(id -> id.endsWith("#dayGuard with cached=false, with guarded=true"));
    }
}
