package dev.conditiontest.internal.audit.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.FreshCodes;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.launch.TrialSetUp;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.scenario.TestMember;
import dev.conditiontest.support.Jvm;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.annotation.Bean;

/** What is kept of a test or a trial does not keep its class loader. */
class RetentionTests {

    interface Lesson {}

    @AutoConfiguration
    static class Idle {
        @Bean
        @ConditionalOnClass(Gson.class)
        Clock clock() {
            return Clock.systemUTC();
        }
    }

    @AutoConfiguration(after = Idle.class)
    static class Needy {
        @Bean
        String timetable(Clock clock, Lesson lesson) {
            return clock.toString();
        }
    }

    /** Mockito keeps the loaders of the code that is running when it starts. */
    @ConditionTest({Idle.class, Needy.class})
    @WithBean(Lesson.class)
    static class Beginning {

        @Test
        void mockitoStarts(AssertableApplicationContext context) {
            assertThat(context).hasSingleBean(Lesson.class);
        }
    }

    @ConditionTest({Idle.class, Needy.class})
    @WithBean(Lesson.class)
    static class First {

        @Test
        @WithClasspathExclusion(jars = "gson")
        void aContextFails(AssertableApplicationContext context) {
            assertThat(ConditionReport.of(context)).hasFailedForMissingBean(Clock.class);
        }
    }

    @ConditionTest({Idle.class, Needy.class})
    @WithBean(Lesson.class)
    static class Second {

        void configuration() {}

        @Test
        void aCrashWithoutAJarIsKeptWithoutItsLoaderAndStillExplained() throws Exception {
            Scenario scenario = Scenario.of(
                    new TestAnnotations(List.of(Second.class), Second.class.getDeclaredMethod("configuration")),
                    TestMember.Reader.NONE);
            try (TrialEngine engine = new TrialEngine(
                    new CodeUnderTest(scenario), new Options(), FreshCode.NONE, (name, trial, run) -> {})) {
                engine.control(Trial.UNCHANGED);
                Change withoutGson = new Change.Dependency("gson", List.of(), "gson", "");

                TrialResult.Crashed kept = (TrialResult.Crashed) engine.control(Trial.UNCHANGED.with(withoutGson));

                assertThat(liveObjects().lines().filter(line -> line.contains("conditiontest")))
                        .anyMatch(line -> line.endsWith(TrialResult.Crashed.class.getName()))
                        .noneMatch(line -> line.endsWith(IsolatedClassLoader.class.getName()));
                assertThat(kept.explanation()).contains("#clock", "com.google.gson.Gson");
                assertThat(kept.run().sourcesOfMissingBean())
                        .map(SubjectNode::name)
                        .containsExactly("RetentionTests.Idle#clock");
            }
        }

        private static String liveObjects() throws Exception {
            // A soft reference that was used since the last collection survives one more.
            System.gc();
            Thread.sleep(10);
            // Mockito drops what it knew of a collected mock when it next makes one.
            Mockito.mock(Lesson.class);
            System.gc();
            return (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {null},
                            new String[] {String[].class.getName()});
        }
    }

    enum Pace {
        SLOW
    }

    @ConfigurationProperties("school")
    record SchoolProperties(@DefaultValue("slow") Pace pace) {}

    @AutoConfiguration
    @EnableConfigurationProperties(SchoolProperties.class)
    static class Counting {
        static int starts;

        @Bean
        @ConditionalOnMissingBean
        Lesson lesson(SchoolProperties properties) {
            starts++;
            return new Lesson() {};
        }
    }

    /** It runs in a JVM of its own, which clears no soft reference. */
    @ConditionTest(Counting.class)
    static class ManyTrials {

        void configuration() {}

        @Test
        void fewOfTheirLoadersStay() throws Exception {
            CodeUnderTest code = new CodeUnderTest(Scenario.of(
                    new TestAnnotations(List.of(ManyTrials.class), ManyTrials.class.getDeclaredMethod("configuration")),
                    TestMember.Reader.NONE));
            try (TrialEngine engine =
                    new TrialEngine(code, new Options(), FreshCodes.of(code, remark -> {}), (name, trial, run) -> {})) {
                for (int trial = 0; trial < 43; trial++) {
                    assertThat(engine.repeat(Trial.UNCHANGED)).isInstanceOf(TrialResult.Started.class);
                }

                assertThat(Second.liveObjects().lines().filter(line -> line.endsWith(".TrialClassLoader")))
                        .singleElement()
                        .extracting(
                                line -> Integer.parseInt(line.strip().split("\\s+")[1]),
                                InstanceOfAssertFactories.INTEGER)
                        .isLessThan(10);
            }
        }
    }

    @Test
    void classesThatTrialsDefineAgainGoAlthoughMemoryIsPlentiful() {
        Stream<String> arguments = Stream.concat(
                Stream.of("-XX:SoftRefLRUPolicyMSPerMB=1000000"),
                Stream.of(Jvm.console("-c", ManyTrials.class.getName())));

        Jvm.Result result = Jvm.run(Jvm.classPathWithout(""), arguments.toArray(String[]::new));

        assertThat(result.status()).as(result.output()).isZero();
    }

    @AutoConfiguration
    static class Twice {
        @Bean
        String word() {
            return "";
        }

        @Bean
        String word(Clock clock) {
            return "";
        }
    }

    @ConditionTest({Idle.class, Twice.class})
    void overloaded() {}

    @Test
    void trialsShareWhatIsEqualAndOverloadsStayApart() throws Exception {
        Scenario scenario = Scenario.of(
                new TestAnnotations(List.of(getClass()), getClass().getDeclaredMethod("overloaded")),
                TestMember.Reader.NONE);
        Archive archive = new Archive();
        List<Run> runs = new ArrayList<>();
        for (int trial = 0; trial < 2; trial++) {
            TrialSetUp setUp = new TrialSetUp(Goal.START, FreshCode.NONE, true, secrets -> {}, Optional.empty());
            try (ContextLauncher launcher =
                    ContextLauncher.openTrial(scenario, ContextLauncher.loaderFor(scenario), setUp)) {
                Recording recording = launcher.record();
                runs.add(archive.keep(recording).run());
                assertThat(runs.get(trial).subjects())
                        .isEqualTo(recording.run().subjects())
                        .filteredOn(subject -> subject.id().endsWith("#word"))
                        .hasSize(2);
            }
        }
        assertThat(runs.get(1).subjects())
                .zipSatisfy(
                        runs.get(0).subjects(),
                        (later, first) -> assertThat(later).isSameAs(first));
    }

    @Test
    void loadersGoWhenMemoryIsShort() {
        String[] console = Jvm.console(
                "-c",
                Beginning.class.getName(),
                "-c",
                First.class.getName(),
                "-c",
                Second.class.getName(),
                "--config=junit.jupiter.testclass.order.default=" + ClassOrderer.ClassName.class.getName());
        Jvm.Result result = Jvm.run(
                Jvm.classPathWithout(""),
                Stream.concat(Stream.of("-XX:SoftRefLRUPolicyMSPerMB=0"), Stream.of(console))
                        .toArray(String[]::new));
        assertThat(result.status()).as(result.output()).isZero();
    }
}
