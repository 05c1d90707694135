package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Jvm;
import example.school.School.Staff;
import example.school.School.Teacher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJndi;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnResource;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.core.io.Resource;

/** 2,000 mixed tests, in parallel and in random order, in a JVM of their own so that anything left behind shows. */
@Tag("slow")
class TrustTests {

    static final String JVM_THREADS =
            "main|ForkJoinPool.*|Reference Handler|Finalizer|Signal Dispatcher|Notification Thread|Common-Cleaner";

    @AutoConfiguration
    static class Probe {
        @Bean
        @ConditionalOnClass(name = "com.google.gson.Gson")
        String gson() {
            return "";
        }

        @Bean
        @ConditionalOnClass(name = "org.aspectj.weaver.Advice")
        String aspectJ() {
            return "";
        }

        @Bean
        @ConditionalOnProperty("global")
        String global() {
            return "";
        }

        @Bean
        @ConditionalOnJndi
        String jndi() {
            return "";
        }

        @Bean
        @ConditionalOnResource(resources = "classpath:extra.txt")
        String resource() {
            return "";
        }

        @Bean
        @Profile("dev")
        String profile() {
            return "";
        }

        @Bean
        @ConditionalOnBean(Teacher.class)
        String taught() {
            return "";
        }
    }

    @ConditionTest(Probe.class)
    static class MixedCase {

        private static final int EACH = 200;

        static void expect(ConditionReport report, String... active) {
            assertThat(report).configuration(Probe.class).hasOnlyActiveMembers(active);
        }

        @RepeatedTest(EACH)
        void plain(ConditionReport report) {
            expect(report, "gson", "aspectJ");
        }

        @RepeatedTest(EACH)
        @WithClasspathExclusion(jars = "gson")
        void withoutGson(ConditionReport report) {
            expect(report, "aspectJ");
        }

        @RepeatedTest(EACH)
        @WithClasspathExclusion(packages = "org.aspectj")
        void withoutAspectJ(ConditionReport report) {
            expect(report, "gson");
        }

        @RepeatedTest(EACH)
        @WithClasspathExclusion(Gson.class)
        @WithResource(name = "extra.txt")
        void scanning(ConditionReport report, AssertableApplicationContext context) throws IOException {
            expect(report, "aspectJ", "resource");
            assertThat(context.getResources("classpath*:com/google/gson/Gson*.class"))
                    .extracting(Resource::getFilename)
                    .contains("GsonBuilder.class")
                    .doesNotContain("Gson.class");
        }

        @RepeatedTest(EACH)
        @WithResource(name = "extra.txt")
        void resource(ConditionReport report) {
            expect(report, "gson", "aspectJ", "resource");
        }

        @RepeatedTest(EACH)
        @WithProfile("dev")
        @WithWebApplication
        void profile(ConditionReport report) {
            expect(report, "gson", "aspectJ", "profile");
        }

        @RepeatedTest(EACH)
        @WithConfiguration(Staff.class)
        void taught(ConditionReport report) {
            expect(report, "gson", "aspectJ", "taught");
        }

        @RepeatedTest(EACH)
        @WithEnvironmentVariable("GLOBAL=true")
        void variable(ConditionReport report) {
            expect(report, "gson", "aspectJ", "global");
        }
    }

    /** Apart, since JUnit runs all of a class in one thread if one of its tests holds a lock for writing. */
    @ConditionTest(Probe.class)
    static class GlobalCase {
        @RepeatedTest(MixedCase.EACH)
        @WithSystemProperty("global=true")
        void global(ConditionReport report) {
            MixedCase.expect(report, "gson", "aspectJ", "global");
        }

        @RepeatedTest(MixedCase.EACH)
        @WithJndi
        @WithClasspathExclusion(jars = "gson")
        void jndi(ConditionReport report) {
            MixedCase.expect(report, "aspectJ", "jndi");
        }
    }

    /** Runs the mixed case, and prints what it left behind. */
    static class Main {
        public static void main(String[] args) throws Exception {
            Map<String, String> parameters = new HashMap<>(JUnit.PARALLEL);
            parameters.put("junit.jupiter.testmethod.order.default", MethodOrderer.Random.class.getName());
            parameters.put("junit.jupiter.execution.order.random.seed", "17");
            // The JDK sets user.timezone when it is first asked for the time zone.
            TimeZone.getDefault();
            Map<Object, Object> properties = new HashMap<>(System.getProperties());
            JUnit.assertPassed(JUnit.run(parameters, MixedCase.class, GlobalCase.class), 2000);
            assertThat(System.getProperties()).isEqualTo(properties);
            assertThat(Thread.getAllStackTraces().keySet())
                    .extracting(Thread::getName)
                    .allMatch(name -> name.matches(JVM_THREADS));
            assertThat(Path.of(System.getProperty("java.io.tmpdir"))).isEmptyDirectory();
            System.out.println("clean");
        }
    }

    @Test
    void noWrongVerdictAndNothingLeftBehind(@TempDir Path temporary) {
        assertThat(Jvm.run(Jvm.classPathWithout(""), "-Djava.io.tmpdir=" + temporary, Main.class.getName())
                        .output())
                .endsWith("clean" + System.lineSeparator());
    }
}
