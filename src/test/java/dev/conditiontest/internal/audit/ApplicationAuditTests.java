package dev.conditiontest.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProfile;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.Events;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.context.PropertyPlaceholderAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Boot's auto-configurations are off to save time. {@code src/it/application} audits an application that has them. */
@WithWebApplication(WebApplicationType.NONE)
@WithProperty("spring.boot.enableautoconfiguration=false")
class ApplicationAuditTests {
    interface Payment {}

    @Profile("!staging & !live")
    static class Fake implements Payment {}

    @Profile("live | pilot")
    static class Card implements Payment {}

    record Checkout(Payment payment) {}

    @SpringBootConfiguration
    @Import({Fake.class, Checkout.class})
    static class Staged {}

    @Test
    @ConditionTest(Staged.class)
    void aProfileThatOnlyTheCodeNamesIsTried(ConditionAudit audit) {
        assertThat(audit.findings())
                .map(Finding::id)
                .containsExactlyInAnyOrder(id(Checkout.class, "with the profile live"));
        assertThat(audit.findings().get(0).message())
                .contains("Define one for that case, or give ApplicationAuditTests.Checkout the same condition.")
                .contains("It also fails in the same place:\n  with the profile staging");
    }

    @ConditionalOnProperty("shop.points")
    static class Points {}

    record Rewards(Points points) {}

    @SpringBootConfiguration
    @Import({Points.class, Rewards.class})
    static class Flagged {}

    @Nested
    @ConditionTest(Flagged.class)
    @WithResource(name = "application.properties", content = "shop.points=true")
    class Flags {
        @Test
        void aFlagInTheMainFileIsTried(ConditionAudit audit) {
            assertThat(audit.findings()).map(Finding::id).containsExactly(id(Rewards.class, "with shop.points=false"));
        }

        @Test
        @WithProperty("shop.points=true")
        void aFlagThatTheTestSetsStays(ConditionAudit audit) {
            Audits.assertSilent(audit);
        }

        @Test
        @WithResource(name = "config/application-lean.yml", content = "shop.points: false")
        void aProfileThatOnlyAFileNamesIsTried(ConditionAudit audit) {
            assertThat(audit.findings().get(0).message()).contains("with the profile lean");
        }

        @Test
        @WithResource(
                name = "application.properties",
                content = "shop.points=true\nspring.config.import=classpath:more.yml")
        @WithResource(
                name = "more.yml",
                content = "a: b\n---\nspring.config.activate.on-profile: lean\nshop.points: false")
        void aProfileInAnImportedDocumentIsTried(ConditionAudit audit) {
            assertThat(audit.findings().get(0).message()).contains("with the profile lean");
        }
    }

    @Profile("sandbox")
    static class Sandbox implements Payment {}

    @Profile("pilot")
    static class Pilot implements Payment {}

    static class Till {
        Till(ObjectProvider<Payment> payment) {
            payment.getIfAvailable();
        }
    }

    @SpringBootConfiguration
    @Import({Sandbox.class, Pilot.class, Till.class})
    static class Alternatives {}

    @Nested
    @ConditionTest(Alternatives.class)
    class TwoProfiles {
        @Test
        void theirCrashIsAdviceIfNothingCombinesThem(ConditionAudit audit) {
            Audits.assertAdvises(
                    audit, "Till", "With the profiles pilot and sandbox together", "they may be alternatives");
        }

        @Test
        @WithResource(name = "application.properties", content = "spring.profiles.group.trial=pilot,sandbox")
        void theirCrashIsAFindingIfAGroupCombinesThem(ConditionAudit audit) {
            assertThat(audit.findings()).map(Finding::id).containsExactly(id(Till.class, "with the profile trial"));
        }

        @Test
        @WithResource(
                name = "application.properties",
                content = "a=b\n#---\nspring.config.activate.on-profile=pilot & sandbox\na=c")
        void theirCrashIsAFindingIfADocumentIsForBoth(ConditionAudit audit) {
            Audits.assertFinds(audit, Finding.Kind.TOGGLE, "Till", "the profile pilot", "the profile sandbox");
        }

        @Test
        @WithResource(name = "application.properties", content = "spring.profiles.active=sandbox")
        void aProfileReplacesTheOneThatTheMainFileActivates(ConditionAudit audit) {
            Audits.assertSilent(audit);
        }

        @Test
        @WithProfile("sandbox")
        void theTestsOwnProfileStaysAndIsAnAlternativeToo(ConditionAudit audit) {
            Audits.assertAdvises(audit, "Till", "With the profiles pilot and sandbox together");
        }
    }

    static class Client {
        Client(
                @Value("${shop.token}") String token,
                @Value("${shop.pool:1}") int pool,
                @Value("${shop.zone:UTC}") ZoneId zone) {}
    }

    @SpringBootConfiguration
    @Import({Client.class, PropertyPlaceholderAutoConfiguration.class})
    static class Deployed {}

    @Nested
    @ConditionTest(Deployed.class)
    @WithResource(name = "application.properties", content = "shop.token=local")
    class Placeholders {
        @Test
        @WithResource(name = "application-live.properties", content = "shop.token=${SHOP_TOKEN}\nshop.pool=${POOL}")
        void oneThatIsLeftToTheDeploymentIsListedAndIsNoFault(ConditionAudit audit) throws IOException {
            Audits.assertSilent(audit.failOnInconclusive());
            Audits.endings(audit);

            assertThat(Files.readString(Path.of("target/condition-audit/index.html")))
                    .contains("The profile live needs POOL, SHOP_TOKEN from its environment.")
                    .contains("<th scope=\"row\">Needs from its environment</th><td></td><td>POOL, SHOP_TOKEN</td>");
        }

        @Test
        @WithResource(name = "application-live.properties", content = "shop.zone=${ZONE}")
        void aDummyValueThatDoesNotDoIsInconclusive(ConditionAudit audit) {
            assertThat(audit.findings()).isEmpty();
            assertThatThrownBy(audit.failOnInconclusive()::findings)
                    .hasMessageContaining("the audit has only a dummy value for ZONE");
        }

        @Test
        @WithResource(name = "application-live.properties", content = "shop.pool=many")
        void aValueInAProfilesFileThatDoesNotConvertIsAFinding(ConditionAudit audit) {
            Audits.assertFinds(audit, Finding.Kind.TOGGLE, "Client", "With the profile live", "many");
        }
    }

    @Profile("staging | live")
    static class Regional {
        Regional(@Value("${shop.region}") String region) {}
    }

    @SpringBootConfiguration
    @Import({Regional.class, PropertyPlaceholderAutoConfiguration.class})
    static class Forgetful {}

    @SpringBootConfiguration
    @Import({Regional.class, Card.class, Local.class, Checkout.class, PropertyPlaceholderAutoConfiguration.class})
    static class ForgetfulAndFaulty {}

    @Profile("default")
    static class Local implements Payment {}

    @Nested
    @WithResource(name = "application-live.properties", content = "shop.region=north")
    class ForgottenProperty {
        @Test
        @ConditionTest(Forgetful.class)
        void isAdviceIfAnotherProfileDefinesIt(ConditionAudit audit) {
            Audits.assertAdvises(
                    audit,
                    "Regional",
                    "With the profile staging a required property is missing.",
                    "Only other profiles define shop.region, in application-live.properties.");
        }

        @Test
        @ConditionTest(ForgetfulAndFaulty.class)
        void doesNotHideAFaultBehindIt(ConditionAudit audit) {
            assertThat(audit.findings())
                    .map(Finding::id)
                    .containsExactly(id(Checkout.class, "with the profile staging"));
        }
    }

    @Test
    @ConditionTest(ForgetfulAndFaulty.class)
    @WithProperty("shop.region=north")
    void thePageShowsWhatEachProfileGets(ConditionAudit audit) throws IOException {
        Audits.endings(audit);

        assertThat(Files.readString(Path.of("target/condition-audit/index.html"))
                        .replaceAll("</?t[hd][^>]*>", " ")
                        .replaceAll(" +", " "))
                .containsSubsequence(
                        "Profile default live pilot staging ",
                        "The application starts starts starts fails ",
                        "ApplicationAuditTests.Card no yes yes no ",
                        "ApplicationAuditTests.Local yes no no no ",
                        "ApplicationAuditTests.Regional no yes no yes ");
    }

    @SpringBootConfiguration
    @Import({Card.class, Checkout.class})
    static class NeedsAProfile {}

    @Nested
    @ConditionTest(NeedsAProfile.class)
    class ApplicationThatNeedsAProfile {
        @Test
        void isToldToNameADefaultOne(ConditionAudit audit) {
            Audits.assertFinds(
                    audit, Finding.Kind.REGISTRATION, "Checkout", "@WithProperty(\"spring.profiles.default=NAME\")");
        }

        @Test
        @WithProperty("spring.profiles.default=pilot")
        void passesWithIt(ConditionAudit audit) {
            Audits.assertSilent(audit.failOnInconclusive());
        }
    }

    @Test
    @ConditionTest(Staged.class)
    void aTestResourceThatHidesTheMainFileLeavesTheAuditIncomplete(@TempDir Path root) {
        Project project = new Project(root)
                .compile(
                        "classes",
                        "shop",
                        "@SpringBootApplication class Shop {}",
                        "@org.springframework.stereotype.Component @ConditionalOnProperty(\"points\") class Points {}",
                        "@org.springframework.stereotype.Component class Rewards { Rewards(Points points) {} }")
                .compile("test-classes", "shop", """
                        @ConditionTest(Shop.class) class ShopAudit {
                            @Configuration static class Stray { @Bean Object stray() { throw new AssertionError("scanned"); } }
                            @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) { return audit.tests(); }
                        }""");
        project.write("classes/application.properties", "points=true");
        project.write("test-classes/application.properties", "points=true\nspring.main.web-application-type=none");
        Collections.reverse(project.entries());

        Events events = JUnit.run(project.load("shop.ShopAudit")).allEvents();

        assertThat(JUnit.thrown(events.failed())).isEmpty();
        assertThat(JUnit.thrown(events.aborted()))
                .anySatisfy(why -> assertThat(why)
                        .hasMessageContaining("A test resource hides the application's application.properties"));
    }

    private static String id(Class<?> subject, String trigger) {
        return "switch " + subject.getName() + " " + trigger;
    }
}
