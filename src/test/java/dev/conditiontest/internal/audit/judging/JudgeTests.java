package dev.conditiontest.internal.audit.judging;

import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.spring.declarations.Factories;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.env.Environment;

/** Each excuse with its evidence, beside a crash that looks like it and has none. */
class JudgeTests {
    public interface Meter {
        String unit();
    }

    @ConfigurationProperties("j")
    record Settings(
            String target, String label, @DefaultValue("5") Integer size) {}

    static class Worn extends RuntimeException {}

    static class Refused extends RuntimeException {}

    static class Explains extends AbstractFailureAnalyzer<Refused> {
        @Override
        protected FailureAnalysis analyze(Throwable root, Refused cause) {
            return new FailureAnalysis("", "", cause);
        }
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Excused {
        @Bean
        @ConditionalOnProperty("read")
        Object read(Environment environment) {
            return Path.of(environment.getProperty("j.folder"));
        }

        @Bean
        @ConditionalOnProperty("bound")
        Object bound(Settings settings, ObjectProvider<Meter> meter) {
            meter.ifAvailable(Meter::unit);
            return parse(settings);
        }

        @Bean
        @ConditionalOnProperty("blank")
        Object blank(@Value("${j.code:}") String code) {
            return code.charAt(0);
        }

        @Bean
        @ConditionalOnProperty("file")
        Object file() throws IOException {
            return Files.readString(Path.of("no-such-file"));
        }

        @Bean
        @ConditionalOnProperty("j.old")
        Object old() {
            throw new UnsupportedOperationException("J_OLD");
        }

        @Bean
        @ConditionalOnProperty("analyzed")
        Object analyzed() {
            throw new Refused();
        }

        @Bean
        @ConditionalOnBean(Meter.class)
        Object mocked(Meter meter) {
            return meter.unit().strip();
        }

        private static URI parse(Settings settings) {
            return URI.create(settings.target());
        }
    }

    @Test
    @ConditionTest(Excused.class)
    @WithResource(
            name = Factories.FILE,
            content = "org.springframework.boot.diagnostics.FailureAnalyzer="
                    + "dev.conditiontest.internal.audit.judging.JudgeTests$Explains")
    void eachExcuseSaysWhatWouldSettleIt(ConditionAudit audit) {
        Map<String, String> endings = endings(audit);
        Map.of(
                        "with read=true",
                        "@WithProperty for j.folder.",
                        "with bound=true",
                        "@WithProperty for j.target.",
                        "with blank=true",
                        "@WithProperty for j.code.",
                        "with file=true",
                        "it could not reach an external resource",
                        "with j.old=true",
                        "it rejects the value of J_OLD",
                        "with analyzed=true",
                        "it rejects this configuration on purpose, with a Refused",
                        "with a bean for Meter",
                        "a mock cannot stand in for Meter")
                .forEach((trial, excuse) -> assertThat(endings.get(trial))
                        .startsWith("aborted: Inconclusive")
                        .contains(excuse));
        assertThat(audit.findings()).isEmpty();
        assertThatThrownBy(audit.failOnInconclusive()::findings)
                .hasMessageContainingAll(
                        "Expecting every trial to be conclusive", "The trial with read=true is inconclusive");
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Unexcused {
        @Bean
        @ConditionalOnProperty("a")
        Object defaulted(Environment environment, Settings settings) {
            environment.getProperty("j.folder", "tmp");
            settings.size();
            throw new Worn();
        }

        @Bean
        @ConditionalOnProperty("b")
        Object conflicting(Settings settings, ObjectProvider<Meter> meter) {
            return settings.label() + meter.getIfAvailable().unit().strip();
        }

        @Bean
        @ConditionalOnProperty("c")
        Object unrelated(Settings settings) {
            return List.of(String.valueOf(settings.label())).add("");
        }

        @Bean
        @ConditionalOnProperty("d")
        Object parsing() throws IOException {
            return new ObjectMapper().readTree("{");
        }

        @Bean
        @ConditionalOnProperty("e")
        Object wording() {
            throw new IllegalArgumentException("Could not resolve placeholder", new Worn());
        }

        @Bean
        @ConditionalOnProperty("f")
        ApplicationListener<ContextRefreshedEvent> listening() {
            return event -> {
                throw new Worn();
            };
        }

        @Bean
        @ConditionalOnBean(Closeable.class)
        Object uncalled(Closeable given) {
            throw new Worn();
        }
    }

    @Test
    @ConditionTest(Unexcused.class)
    void withNoEvidenceAnyExceptionIsAFinding(ConditionAudit audit) {
        assertThat(audit.failOnInconclusive().findings())
                .map(finding -> finding.subject().replaceFirst(".*#", ""))
                .containsExactlyInAnyOrder(
                        "defaulted", "conflicting", "unrelated", "parsing", "wording", "listening", "uncalled");
        assertThat(audit.findings())
                .anyMatch(finding -> finding.message()
                        .contains("Worn\n  reported as IllegalArgumentException: Could not resolve placeholder"));
    }

    @AutoConfiguration
    static class Host {
        @Bean
        String engine(ObjectProvider<Consumer<StringBuilder>> customizers) {
            customizers.forEach(customizer -> customizer.accept(new StringBuilder()));
            return "";
        }

        @Bean
        @Profile("night")
        Long broken() {
            throw new Worn();
        }
    }

    static class Trimming implements Consumer<StringBuilder> {
        @Override
        public void accept(StringBuilder text) {
            text.deleteCharAt(0);
        }
    }

    @AutoConfiguration
    static class Guest {
        @Bean
        @ConditionalOnProperty("trim")
        Consumer<StringBuilder> trimming() {
            return new Trimming();
        }

        @Bean
        @Profile("night")
        Integer innocent() {
            return 1;
        }
    }

    @Test
    @ConditionTest(Guest.class)
    @WithAutoConfiguration(Host.class)
    void aCustomizerIsTheStartersAndAnothersBeanIsNot(ConditionAudit audit) {
        assertFinds(audit, Finding.Kind.TOGGLE, "Guest#trimming", "trim=true");
        assertThat(endings(audit).get("with the profile night"))
                .contains("It fails in the same way without the starter");
    }

    @AutoConfiguration
    static class Twice {
        @Bean
        @ConditionalOnExpression("${one.enabled:false} or ${other.enabled:false}")
        Object client(@Value("${address}") String address) {
            return address;
        }
    }

    @Test
    @ConditionTest(Twice.class)
    void oneCauseIsToldOnce(ConditionAudit audit) {
        assertThat(endings(audit))
                .containsEntry(
                        "with other.enabled=true",
                        "aborted: Inconclusive: it has the same cause as \"with one.enabled=true\".");
        assertThat(endings(audit).keySet()).anyMatch(name -> name.contains(" 1 inconclusive trial."));
    }

    @AutoConfiguration
    static class TwoMocks {
        @Bean
        @ConditionalOnBean({Meter.class, Closeable.class})
        Object label(Meter meter) {
            return meter.unit().strip();
        }
    }

    @Test
    @ConditionTest(TwoMocks.class)
    void onlyTheMockThatTheFailingCodeGotIsBlamed(ConditionAudit audit) {
        assertThatThrownBy(audit.failOnInconclusive()::findings)
                .hasMessageContaining("stand in for Meter. Name a real");
    }
}
