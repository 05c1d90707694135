package dev.conditiontest;

import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.JUnit;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;

/** A secret reaches no message, whichever way it came into the environment. */
@ConditionTest(SecretLeakTests.Login.class)
class SecretLeakTests {

    private static final String SECRET = "madeUp4711";

    @AutoConfiguration
    static class Login {
        @Bean
        @ConditionalOnProperty(name = "db.login", matchIfMissing = true)
        String login(@Value("${db.password:${db.login}}") String password) {
            throw new IllegalStateException("rejected " + password.strip().replaceAll(".*Key=", ""));
        }
    }

    @Test
    @WithProperty("db.password=${DB_WORD}")
    @WithEnvironmentVariable("DB_WORD=" + SECRET)
    void throughAPlaceholder(ConditionReport report) {
        assertMasked(report);
    }

    @Test
    @WithProperty("db.password=${DB_WORD:" + SECRET + "}")
    void asAPlaceholdersDefault(ConditionReport report) {
        assertMasked(report);
    }

    @Test
    @WithProperty("db.login=Name=demo;AccountKey=" + SECRET)
    void insideAValue(ConditionReport report) {
        assertMasked(report);
    }

    @Test
    void inASystemProperty(ApplicationContextRunner runner) {
        runner.withSystemProperties("db.password=" + SECRET).run(context -> assertMasked(ConditionReport.of(context)));
    }

    private static void assertMasked(ConditionReport report) {
        assertThat(report.explain()).contains("rejected ******").doesNotContain(SECRET);
        StringWriter printed = new StringWriter();
        catchThrowable(() -> assertThat(report).hasStarted()).printStackTrace(new PrintWriter(printed));
        assertThat(printed.toString())
                .contains("IllegalStateException: rejected ******", "Login.login(")
                .doesNotContain(SECRET);
    }

    @Test
    @WithProperty(files = "db.yaml")
    @WithResource(name = "db.yaml", content = "db:\n  password: >\n    " + SECRET + "\n")
    void asABlockOfYaml(ConditionReport report) {
        assertThat(report.explain()).contains("rejected").doesNotContain(SECRET);
    }

    @Nested
    @WithApplication
    class InAMalformedFile {
        @Test
        @WithResource(name = "application.yml", content = "db:\n  password: " + SECRET + "\n  user: a\n  user: b\n")
        void besideTheFault(ConditionReport report) {
            assertThat(report.explain())
                    .contains("duplicate key user", "line 4")
                    .doesNotContain(SECRET);
        }

        @Test
        @WithResource(name = "application.yml", content = "db:\n  credentials:\n    admin: *" + SECRET + "\n")
        void underASecretParent(ConditionReport report) {
            assertThat(report.explain()).contains("undefined alias", "line 3").doesNotContain(SECRET);
        }
    }

    @AutoConfiguration
    static class Guarded {
        @Bean
        @ConditionalOnExpression("'${door.token:" + SECRET + "}' != ''")
        String byDefault() {
            return "";
        }

        @Bean
        @ConditionalOnProperty(name = "door.passphrase", havingValue = "open " + SECRET)
        String byPhrase() {
            return "";
        }
    }

    @ConditionTest(Guarded.class)
    static class CoverageCase {
        @ParameterizedTest
        @ValueSource(strings = "other" + SECRET)
        void inATestsName(String value, ApplicationContextRunner runner) {
            runner.withPropertyValues("db.password=" + value)
                    .run(context -> assertThat(context).hasNotFailed());
        }

        @Test
        void inATrialsName(ConditionAudit audit) {
            assertThat(endings(audit).toString()).contains("door.passphrase").doesNotContain(SECRET);
        }
    }

    @Test
    void inCoverage(@TempDir Path directory) {
        JUnit.assertPassed(
                JUnit.run(Map.of("conditiontest.coverage.dir", directory.toString()), CoverageCase.class), 2);
        assertThat(directory.resolve("coverage.json"))
                .content()
                .contains("door.token:******")
                .doesNotContain(SECRET);
    }
}
