package dev.conditiontest.internal.audit.engine;

import static dev.conditiontest.support.Audits.endings;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithEnvironmentVariable;
import dev.conditiontest.WithInitializer;
import dev.conditiontest.WithProfile;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import example.school.School;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.util.Assert;

/** No trial sees what an earlier one left, and none changes what the test set. */
class IsolationTests {
    private static final List<String> EVENTS = new ArrayList<>();
    private static Clock clock;

    enum Registry {
        INSTANCE;

        final Set<String> names = new HashSet<>();
    }

    interface Greeter {
        String greet();
    }

    @AutoConfiguration
    static class Stateful {
        @Bean
        @ConditionalOnProperty(name = "stateful.enabled", matchIfMissing = true)
        String agent(Clock given, Greeter greeter) {
            Assert.state(Registry.INSTANCE.names.add(greeter.greet()), "installed twice");
            return given.toString();
        }
    }

    public static class Palette {}

    @AutoConfiguration
    static class Exacting {
        @Bean
        @ConditionalOnMissingBean
        Palette palette() {
            return new Palette();
        }

        @Bean
        String paletteName(Palette palette) {
            return Map.<Class<?>, String>of(Palette.class, "plain")
                    .get(palette.getClass())
                    .strip();
        }
    }

    @Test
    @ConditionTest(Exacting.class)
    void codeThatGoesByABeansExactClassGetsItsOwnFromAMock(ConditionAudit audit) {
        assertThat(Audits.endings(audit.failOnInconclusive()))
                .containsEntry("IsolationTests.Exacting#palette with an own bean", "passed");
        assertThat(audit.findings()).isEmpty();
    }

    final Greeter greeter = () -> "hello";

    @BeforeAll
    static void setUp() {
        clock = Clock.systemUTC();
    }

    static Clock testsClock() {
        EVENTS.add("clock");
        return requireNonNull(clock);
    }

    @Test
    @ConditionTest(Stateful.class)
    @WithBean(factory = "testsClock")
    @WithBean(field = "greeter")
    void theStartersStaticStateIsNewAndTheTestsIsKept(ConditionAudit audit) {
        Registry.INSTANCE.names.add("hello");
        assertThat(audit.failOnInconclusive().findings()).isEmpty();
        assertThat(EVENTS).hasSizeGreaterThan(3);
    }

    @Test
    void jarsAreDefinedAgainWithWhatLinksAgainstThemAndALibrarysStateIsNoFinding(@TempDir Path root) {
        Project project = new Project(root)
                .compile(
                        "library",
                        "library",
                        "public class Agent { static boolean on; public Agent() { if (on) { throw new Error(); } on = true; } }")
                .jar("library", "library-1.jar")
                .compile("starter", "starter", """
         @AutoConfiguration public class Starter {
           static Object shared;
           @Bean @ConditionalOnProperty(name = "part", matchIfMissing = true) Part part() { return new Part(); }
           @Bean String user(org.springframework.beans.factory.ObjectProvider<Part> part) {
             return String.valueOf(shared == null ? shared = part.getObject() : shared);
           }
           @Bean @Profile({"a", "b"}) Object agent() { return new library.Agent(); }
         }""", "public class Part {}")
                .jar("starter", "starter-1.jar")
                .compile(
                        "addon",
                        "addon",
                        "@Configuration public class Addon { @Bean Long more(starter.Starter starter) { return 1L; } }")
                .jar("addon", "addon-1.jar")
                .compile("app/target/test-classes", "app", """
         @ConditionTest(starter.Starter.class) @WithAutoConfiguration(addon.Addon.class) class Audit {
           @Test void audit(ConditionAudit audit) {
             assertThat(audit.kinds(Finding.Kind.TOGGLE).failOnInconclusive().findings()).map(Finding::id)
                 .containsExactly("switch starter.Starter#user with part=false");
           }
         }""");
        JUnit.assertPassed(JUnit.run(project.load("app.Audit")), 1);
    }

    @AutoConfiguration
    static class Remote {
        @Bean
        @ConditionalOnProperty(name = "remote.client-on", matchIfMissing = true)
        Object connection() {
            throw new IllegalStateException();
        }

        @Bean
        @Profile("!offline")
        Object discovery() {
            throw new IllegalStateException();
        }

        @Bean
        @Profile("extra")
        Object extra() {
            return "";
        }
    }

    @Test
    @ConditionTest(Remote.class)
    @WithApplication
    @WithWebApplication(WebApplicationType.NONE)
    @WithResource(name = "application.yml", content = "spring.profiles.active: offline\nspring.config.import: more.yml")
    @WithResource(name = "more.yml", content = "remote.clientOn: false")
    void whatFilesSetAndActivateHoldsUnderAnotherProfile(ConditionAudit audit) {
        assertThat(endings(audit.kinds(Finding.Kind.TOGGLE)))
                .containsKey("with the profile extra")
                .allSatisfy((name, ending) -> assertThat(ending).isEqualTo("passed"));
    }

    @Test
    @ConditionTest(Remote.class)
    @WithApplication
    @WithWebApplication(WebApplicationType.NONE)
    @WithResource(name = "application.yml", content = "spring.profiles.active: offline\nremote.client-on: false")
    @WithResource(name = "application-extra.yml", content = "remote.client-on: true")
    void aProfileTrialReadsTheFileOfItsProfile(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE).findings())
                .map(Finding::id)
                .singleElement()
                .asString()
                .endsWith("#connection with the profile extra");
    }

    @Test
    @ConditionTest(Remote.class)
    @WithProfile("offline")
    @WithProperty(files = "remote.yml")
    @WithResource(
            name = "remote.yml",
            content = "remote.client-on: false\n---\nspring.config.activate.on-profile: extra\nremote.client-on: true")
    void whatTheTestsOwnFileSetsStaysUnderAnotherProfile(ConditionAudit audit) {
        assertThat(endings(audit.kinds(Finding.Kind.TOGGLE))).containsEntry("with the profile extra", "passed");
    }

    static class Offline implements ApplicationContextInitializer<ConfigurableApplicationContext> {
        @Override
        public void initialize(ConfigurableApplicationContext context) {
            TestPropertyValues.of("remote.client-on=false").applyTo(context);
        }
    }

    @Test
    @ConditionTest(Remote.class)
    @WithInitializer(Offline.class)
    @WithEnvironmentVariable("SPRING_PROFILES_ACTIVE=offline")
    void soDoesWhatAnInitializerAndAVariableSet(ConditionAudit audit) {
        assertThat(endings(audit.kinds(Finding.Kind.TOGGLE)))
                .containsKey("with the profile extra")
                .allSatisfy((name, ending) ->
                        assertThat(name + ending).endsWith("passed").doesNotContain("remote"));
    }

    @AutoConfiguration
    static class Connecting {
        @Bean
        Object client() {
            throw new IllegalStateException();
        }
    }

    @AutoConfiguration(after = School.Staff.class)
    static class Taught {
        @Bean
        @ConditionalOnSingleCandidate(School.Teacher.class)
        String lesson(School.Teacher teacher) {
            return "";
        }
    }

    @Test
    @ConditionTest(Taught.class)
    @WithAutoConfiguration({School.Staff.class, Connecting.class})
    @WithProperty("spring.autoconfigure.exclude[0]=dev.conditiontest.internal.audit.engine.IsolationTests$Connecting")
    void aListOfExclusionsStays(ConditionAudit audit) {
        assertThat(endings(audit.kinds(Finding.Kind.TOGGLE))).containsEntry("with School.Staff excluded", "passed");
    }
}
