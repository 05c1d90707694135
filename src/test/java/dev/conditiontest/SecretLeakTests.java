package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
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
            throw new IllegalStateException("rejected " + password.replaceAll(".*Key=", ""));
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
}
