package dev.conditiontest.internal.spring.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithEnvironmentVariable;
import dev.conditiontest.WithProperty;
import dev.conditiontest.report.Subject;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The properties that conditions read. */
class PropertyReadTests {

    static class Reading extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Binder binder = Binder.get(context.getEnvironment());
            return ConditionOutcome.noMatch("saw "
                    + Stream.of("db.api-key", "db.url", "school.motto")
                            .map(key -> binder.bind(key, String.class).get())
                            .toList());
        }
    }

    @AutoConfiguration
    static class Secretive {
        @Bean
        @Conditional(Reading.class)
        String reads() {
            return "";
        }

        @Bean
        @ConditionalOnProperty(prefix = "db", name = "token", havingValue = "expected-token")
        String compares() {
            return "";
        }
    }

    @Test
    @ConditionTest(Secretive.class)
    @WithProperty(
            value = {"db.url=jdbc:mysql://root:p@ss99@localhost/db?password=qs-secret&ssl=true", "db.token=t0k"},
            files = "files/school.yaml")
    @WithEnvironmentVariable("DB_APIKEY=k-123456")
    void propertiesHaveTheirOriginAndSecretsAreMasked(ConditionReport report) {
        assertThat(report)
                .beanMethod(Secretive.class, "reads")
                .withMessageContaining(
                        "db.api-key = \"******\" (@WithEnvironmentVariable on",
                        "jdbc:mysql://******@localhost/db?password=******&ssl=true",
                        "school.motto = \"from yaml\" (classpath:files/school.yaml, @WithProperty on");
        assertThat(report.explain()
                        + report.evaluations()
                        + report.subjects().stream().map(Subject::conditions).toList())
                .doesNotContain("k-123456", "ss99", "qs-secret", "t0k", "expected-token");
    }
}
