package dev.conditiontest.internal.audit.results;

import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.Checks;
import dev.conditiontest.internal.audit.engine.Options;
import java.io.File;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Ids, acceptances, and what an audit says that it has not shown. */
class ResultsTests {
    private static final String PREFIX = ResultsTests.class.getName() + "$";

    static class Rates {}

    @AutoConfiguration
    static class Shop {
        @Bean
        @ConditionalOnProperty(
                name = {"shop.rates", "shop.password"},
                matchIfMissing = true)
        Rates rates() {
            return new Rates();
        }

        @Bean
        Object till(Rates given) {
            return new Gson();
        }

        @Bean
        @Profile("!sale")
        Clock clock() {
            return Clock.systemUTC();
        }

        @Bean
        Object hours(Clock given, @Value("${late:false}") boolean late) {
            return late ? List.of().get(0) : given;
        }
    }

    @Test
    @ConditionTest(Shop.class)
    void anIdHoldsTheCheckTheSubjectAndWhatSetsItOff(ConditionAudit audit) {
        assertThat(audit.optionalJars("gson").findings())
                .map(Finding::id)
                .containsExactlyInAnyOrder(
                        "switch " + PREFIX + "Shop#till with shop.password=false",
                        "missing-dependency " + PREFIX + "Shop#till without gson",
                        "switch " + PREFIX + "Shop#hours with the profile sale",
                        "switch " + PREFIX + "Shop#hours with late=true");
        assertThat(audit.findings()).map(Finding::check).containsOnly("switch");
    }

    @Test
    @ConditionTest(Shop.class)
    void anIdAcceptsOneFaultAndASubjectSaysThatItCoversSeveral(ConditionAudit audit) {
        ConditionAudit toggles = audit.kinds(Finding.Kind.TOGGLE);
        assertThat(toggles.accept("switch " + PREFIX + "Shop#hours with late=true", "known")
                        .accept("switch " + PREFIX + "Shop#till with shop.rates=false", "the same cause")
                        .findings())
                .map(Finding::id)
                .containsExactly("switch " + PREFIX + "Shop#hours with the profile sale");
        assertThatThrownBy(toggles.accept("switch " + PREFIX + "Shop#hours with late=tru", "known")::findings)
                .hasMessageContainingAll(
                        "matches no finding", "Did you mean switch " + PREFIX + "Shop#hours with late=true?");
        assertThatThrownBy(toggles.accept("no-such-check x", "known")::findings)
                .hasMessageContaining("matches no finding");
        assertThat(toggles.accept("missing-dependency x", "not looked for").findings())
                .hasSize(3);
    }

    @Test
    @ConditionTest(Shop.class)
    @ExtendWith(OutputCaptureExtension.class)
    void theSummarySaysWhenAnAcceptanceCoversSeveral(ConditionAudit audit, CapturedOutput output) {
        endings(audit.kinds(Finding.Kind.TOGGLE).accept(Finding.Kind.TOGGLE, "Shop#hours", "known"));
        assertThat(output).contains("The acceptance of TOGGLE in Shop#hours covers 2 faults");
    }

    @AutoConfiguration
    @Import(Stores.Disk.class)
    static class Stores {
        @ConditionalOnClass(name = "no.Disk")
        static class Disk {
            @Configuration
            static class Inner {}
        }

        @Configuration
        @ConditionalOnClass(name = "no.Cloud")
        static class Cloud {
            @Configuration
            static class Region {}
        }
    }

    @Test
    @ConditionTest(Stores.class)
    void configurationsThatWereNeverActiveAreCountedAndNamed(ConditionAudit audit) {
        Map<String, String> endings = endings(audit);
        assertThat(endings.keySet()).anyMatch(name -> name.endsWith("3 configurations never active."));
        assertThat(endings.get("ResultsTests.Stores.Disk is audited"))
                .startsWith("aborted")
                .contains("the dependency with no.Disk");
        assertThat(endings.get("ResultsTests.Stores.Cloud is audited"))
                .contains("nor was ResultsTests.Stores.Cloud.Region");
    }

    @Test
    void aCheckThatThrowsFailsTheAudit() {
        List<Check> checks = Checks.all(new Options(), new Notes());
        Results results = new Results(new Options(), checks, new Notes());

        results.guard(checks.get(1), () -> {
            throw new StackOverflowError("too deep");
        });

        assertThat(Assessment.of(results).status()).isEqualTo(AuditResult.Status.FAILED);
        assertThat(Assessment.of(results).problems().get("the check switch finishes"))
                .contains("could not finish", "too deep");
    }

    @Test
    void namesAreInKebabCaseDistinctAndInTheManual() {
        assertThat(Checks.all(new Options(), new Notes()))
                .map(Check::name)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z]+(-[a-z]+)*")
                        && contentOf(new File("docs/checks.md")).contains("`" + name + "`"));
    }

    @AutoConfiguration
    static class TwoWays {
        @Bean
        @ConditionalOnClass(name = "com.google.gson.Gson")
        @ConditionalOnProperty(name = "json", matchIfMissing = true)
        Long format() {
            return 1L;
        }

        @Bean
        Object printer(Long format) {
            return format;
        }
    }

    @Test
    @ConditionTest(TwoWays.class)
    void aFaultThatASwitchAndAnAbsenceBothCauseIsToldByTheSwitch(ConditionAudit audit) {
        assertThat(audit.findings()).map(Finding::check).containsExactly("switch");
    }
}
