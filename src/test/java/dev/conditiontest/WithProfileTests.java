package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;

/** {@code @WithProfile} replaces the profiles that a file activates, as a command line does. */
@ConditionTest(WithProfileTests.Empty.class)
@WithProfile("test")
class WithProfileTests {
    @AutoConfiguration
    static class Empty {}

    @Test
    @WithApplication
    @WithResource(name = "application.yml", content = "spring.profiles.active: [dev, local]")
    void inAWholeApplication(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("test");
    }

    @Test
    @WithProperty(files = "own.properties")
    @WithResource(name = "own.properties", content = "spring.profiles.active=dev")
    void inAFileOfTheTest(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("test");
    }

    @Test
    @WithApplication
    @WithResource(
            name = "application.properties",
            content = "spring.profiles.include=common\nspring.profiles.group.test=db")
    void includedProfilesAndGroupsStay(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getActiveProfiles()).containsExactlyInAnyOrder("test", "common", "db");
    }
}
