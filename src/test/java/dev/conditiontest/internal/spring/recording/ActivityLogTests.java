package dev.conditiontest.internal.spring.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithProperty;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.launch.TrialSetUp;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.scenario.TestMember;
import dev.conditiontest.internal.spring.runs.EnvironmentReader;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** What a trial records of the code that it starts. */
class ActivityLogTests {
    @AutoConfiguration
    static class Asking {
        @Bean
        String asker(
                Environment environment,
                ObjectProvider<Clock> clock,
                List<Runnable> tasks,
                @Value("${flag:true}") boolean flag,
                BeanFactory factory) {
            environment.getProperty("plain");
            environment.getProperty("lenient", "x");
            environment.getProperty("set");
            environment.matchesProfiles("night");
            clock.getIfAvailable();
            factory.getBeanProvider(Random.class).stream().count();
            tasks.get(0).run();
            throw new IllegalStateException("rejected hunter22");
        }
    }

    @ConditionTest(Asking.class)
    @WithProperty({"set=1", "db.password=hunter22"})
    @WithBean(Runnable.class)
    void situation() {}

    @Test
    void keysProfilesBeansMocksAndExceptionsAreValues() throws Exception {
        Scenario scenario = Scenario.of(
                new TestAnnotations(List.of(getClass()), getClass().getDeclaredMethod("situation")),
                TestMember.Reader.NONE);
        TrialSetUp setUp = new TrialSetUp(Goal.START, FreshCode.NONE, true, secrets -> {}, Optional.empty());
        try (ContextLauncher launcher =
                ContextLauncher.openTrial(scenario, ContextLauncher.loaderFor(scenario), setUp)) {
            Recording recording = launcher.record();
            Activity activity = recording.activity();
            Activity.Asker asker = new Activity.Asker("asker", Asking.class.getName(), "asker");

            assertThat(activity.keys())
                    .filteredOn(read -> read.asker().equals(asker))
                    .map(read -> read.key() + " " + read.hasDefault() + " " + read.type())
                    .contains("plain false ", "lenient true ", "flag true boolean");
            assertThat(activity.profiles()).contains(new Activity.ProfileRead("night", asker));
            assertThat(activity.requests())
                    .contains(
                            new Activity.BeanRequest(Clock.class.getName(), asker, true, 0),
                            new Activity.BeanRequest(Random.class.getName(), asker, false, 0),
                            new Activity.BeanRequest(Runnable.class.getName(), asker, false, 1));
            assertThat(activity.mockCalls()).as("a void call gets no answer").isEmpty();
            assertThat(recording.run().failure().orElseThrow().thrown())
                    .last()
                    .satisfies(root -> assertThat(root.type() + root.message())
                            .isEqualTo("java.lang.IllegalStateExceptionrejected ******"));
            assertThat(List.of("set", "plain", "db.pass-word", "db.pass.word"))
                    .map(EnvironmentReader.heldBy(recording.environment())::test)
                    .containsExactly(true, false, true, false);
        }
    }
}
