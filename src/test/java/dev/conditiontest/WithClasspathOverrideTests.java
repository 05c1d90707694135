package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.util.ClassUtils;

/** Another version of a library, and a build without a dependency, as a test sees them. */
@ConditionTest(WithClasspathOverrideTests.Pretty.class)
class WithClasspathOverrideTests {

    private static final String OLD_GSON = "com.google.code.gson:gson:2.10.1";

    /** The guard names a class of every version, and the bean one that came with 2.11. */
    @AutoConfiguration
    @ConditionalOnClass(Gson.class)
    static class Pretty {
        @Bean
        FormattingStyle style() {
            return FormattingStyle.PRETTY;
        }
    }

    @Test
    @WithClasspathOverride(OLD_GSON)
    void anOlderVersionLacksAClass(ConditionReport report) {
        assertThat(report).hasFailedForMissingClass(FormattingStyle.class.getName());
        assertThat(report.explain()).containsPattern("gson-2.10.1.jar takes the place of gson-2.1\\d");
        assertThat(Gson.class.getResource("Gson.class")).asString().contains("gson-2.10.1.jar");
    }

    @Test
    @WithClasspathOverride(OLD_GSON)
    @WithClasspathExclusion(dependencies = "gson")
    void anExclusionAppliesAfterIt(ConditionReport report) {
        assertThat(report).configuration(Pretty.class).didNotMatch();
    }

    @Test
    @WithClasspathOverride("org.apache.commons:commons-text:1.12.0")
    void aLibraryIsAddedWithWhatItRequires(ConditionReport report, AssertableApplicationContext context) {
        assertThat(ClassUtils.isPresent("org.apache.commons.lang3.StringUtils", context.getClassLoader()))
                .isTrue();
        assertThat(report.explain()).contains("commons-lang3-3.14.0.jar is added: commons-text requires it.");
    }

    @Test
    @WithClasspathExclusion(dependencies = "slf4j-api")
    void withoutTheLoggingFacadeTheContextStarts(ConditionReport report) {
        assertThat(report).hasStarted();
        assertThat(report.explain()).containsPattern("log4j-to-slf4j-\\S+ is gone: it requires slf4j-api");
    }

    @Test
    @WithClasspathExclusion(dependencies = "org.springframework.boot:spring-boot-starter-web")
    void aStarterTakesWhatOnlyItBrought(AssertableApplicationContext context) {
        assertThat(List.of(
                        "org.apache.catalina.startup.Tomcat",
                        "org.springframework.web.servlet.DispatcherServlet",
                        "org.springframework.web.reactive.DispatcherHandler"))
                .map(name -> ClassUtils.isPresent(name, context.getClassLoader()))
                .containsExactly(false, false, true);
    }

    @Test
    @WithClasspathExclusion(jars = "slf4j-api")
    void withoutItsJarAloneNoApplicationStarts(ConditionReport report) {
        assertThat(report).hasFailedForMissingClass("org.slf4j.LoggerFactory");
    }
}
