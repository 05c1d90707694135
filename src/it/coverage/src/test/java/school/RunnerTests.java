package school;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;

class RunnerTests {

    private static final AutoConfigurations SCHOOL =
            AutoConfigurations.of(SchoolAutoConfiguration.class, JsonAutoConfiguration.class);

    private final ApplicationContextRunner runner = new ApplicationContextRunner().withConfiguration(SCHOOL);

    @RepeatedTest(value = 30, name = "{currentRepetition}")
    void closed() {
        runner.withPropertyValues("school.open=false")
                .run(context -> assertThat(context).doesNotHaveBean("register"));
    }

    @RepeatedTest(value = 30, name = "{currentRepetition}")
    void ownRegister() {
        runner.withBean("own", StringBuilder.class, StringBuilder::new)
                .run(context -> assertThat(context).doesNotHaveBean("register"));
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void servlet() {
        new WebApplicationContextRunner()
                .withConfiguration(SCHOOL)
                .run(context -> assertThat(context).hasBean("servlet"));
    }

    @Test
    void reactive() {
        new ReactiveWebApplicationContextRunner()
                .withConfiguration(SCHOOL)
                .run(context -> assertThat(context).hasBean("reactive"));
    }

    @Test
    void failing() {
        runner.withPropertyValues("school.lunch=true")
                .withBean(Thread.class, () -> {
                    throw new IllegalStateException();
                })
                .run(context -> assertThat(context).hasFailed());
    }
}
