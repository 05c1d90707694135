package dev.conditiontest.internal.spring.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.report.Evaluation;
import example.school.School.Broken;
import example.school.School.Enrolment;
import example.school.School.Staff;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.core.io.DefaultResourceLoader;

/** A recording belongs to one context, and says when it could not see. */
class RecorderTests {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withInitializer(ConditionReport.recorder())
            .withConfiguration(AutoConfigurations.of(Enrolment.class, Broken.class));

    @Test
    void failuresInALoopNeverGetEachOthersRecording() {
        List<ApplicationContext> failed = new ArrayList<>();
        for (boolean enabled : new boolean[] {true, false}) {
            runner.withPropertyValues("school.enabled=" + enabled).run(failed::add);
        }
        assertThat(ConditionReport.of(failed.get(0)).isFullyRecorded()).isFalse();
        for (boolean enabled : new boolean[] {true, false}) {
            runner.withPropertyValues("school.enabled=" + enabled)
                    .run(context -> assertThat(ConditionReport.of(context))
                            .hasFailed()
                            .configuration(Enrolment.class)
                            .withMessageContaining("school.enabled = \"" + enabled));
        }
    }

    @Test
    @ConditionTest(Enrolment.class)
    void aChildThatCopiesThePostProcessorsDoesNotRecordIntoItsParent(ApplicationContextRunner parents) {
        parents.run(parent -> {
            new ApplicationContextRunner()
                    .withParent(parent)
                    .withInitializer(child -> child.getBeanFactory().copyConfigurationFrom(parent.getBeanFactory()))
                    .withInitializer(ConditionReport.recorder())
                    .withUserConfiguration(Staff.class)
                    .run(child -> assertThat(ConditionReport.of(child).evaluations())
                            .extracting(Evaluation::subject)
                            .containsExactly(Staff.class.getName() + "#teacher"));
            assertThat(ConditionReport.of(parent).evaluations())
                    .extracting(Evaluation::subject)
                    .containsOnly(Enrolment.class.getName());
        });
    }

    @Test
    @ConditionTest(Staff.class)
    void aSpringThatBypassesTheRecorderIsNamed(ApplicationContextRunner own) {
        own.withInitializer(context -> context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
                    @Override
                    public Object postProcessAfterInitialization(Object bean, String name) {
                        if (bean instanceof ConfigurationClassPostProcessor parser) {
                            parser.setResourceLoader(new DefaultResourceLoader());
                        }
                        return bean;
                    }
                }))
                .run(context -> assertThatThrownBy(ConditionReport.of(context)::evaluations)
                        .hasMessageContainingAll("the recorder could not see", "Boot 3.2 to 4.2"));
    }
}
