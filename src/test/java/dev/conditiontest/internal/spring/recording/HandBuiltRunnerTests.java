package dev.conditiontest.internal.spring.recording;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.internal.spring.recording.RecordingTests.Direct;
import dev.conditiontest.internal.spring.recording.RecordingTests.Everywhere;
import dev.conditiontest.internal.spring.recording.RecordingTests.Imported;
import dev.conditiontest.internal.spring.recording.RecordingTests.Throwing;
import dev.conditiontest.internal.spring.recording.RecordingTests.Throws;
import example.school.School.Enrolment;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Profile;

/** Reports of contexts that no annotation made. */
class HandBuiltRunnerTests {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withUserConfiguration(Direct.class, Imported.class)
            .withConfiguration(AutoConfigurations.of(Enrolment.class, Everywhere.class));

    @Test
    void bootsReportIsUsedAndItsGapsAreAdmitted() {
        runner.run(context -> {
            ConditionReport report = ConditionReport.of(context);
            assertThat(report)
                    .configuration(Enrolment.class)
                    .didNotMatch()
                    .because(ConditionalOnProperty.class)
                    .withMessageContaining("school.enabled");
            assertThat(report)
                    .beanMethod(Enrolment.class, "student")
                    .wasNotEvaluated()
                    .and()
                    .beanMethod(Everywhere.class, "fromInterface")
                    .matched();
            assertThat(failure(() -> assertThat(report)
                            .beanMethod(Everywhere.class, "inherited")
                            .isInactive()
                            .didNotMatch()))
                    .contains("its outcome was not recorded", "ConditionReport.recorder()");
            assertThat(failure(() -> assertThat(report)
                            .configuration(Imported.class)
                            .isActive()
                            .matched()))
                    .contains("its outcome was not recorded");
            assertThat(failure(() -> assertThat(report).configuration(Direct.class)))
                    .contains("without the full recording");
            assertThat(report.isFullyRecorded()).isFalse();
            assertThatThrownBy(report::evaluations).hasMessageContaining("not recorded");
        });
    }

    @Test
    void oneLineGivesTheFullRecording() {
        runner.withInitializer(ConditionReport.recorder())
                .withClassLoader(new FilteredClassLoader("no.such"))
                .run(context -> assertThat(ConditionReport.of(context))
                        .configuration(Direct.class)
                        .didNotMatch()
                        .and()
                        .beanMethod(Everywhere.class, "inherited")
                        .didNotMatch()
                        .because(Profile.class)
                        .and()
                        .configuration("example.scanned.NightPorter")
                        .didNotMatch());
    }

    @Test
    void aFailedRunKeepsItsRecordingAndLendsItToNoOther() {
        ApplicationContextRunner failing = new ApplicationContextRunner().withUserConfiguration(Throws.class);
        failing.withInitializer(ConditionReport.recorder())
                .run(context -> assertThat(ConditionReport.of(context))
                        .hasFailed()
                        .beanMethod(Throws.class, "first")
                        .because(Throwing.class));
        failing.withInitializer(ConditionReport.recorder()).run(context -> {});
        failing.run(
                context -> assertThat(ConditionReport.of(context).subjects()).isEmpty());
    }

    @Test
    void aRealApplicationHasAReport() {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Enrolment.class)
                .web(WebApplicationType.NONE)
                .properties("school.enabled=true", "logging.level.root=off")
                .run()) {
            assertThat(ConditionReport.of(context))
                    .beanMethod(Enrolment.class, "student")
                    .didNotMatch()
                    .because(ConditionalOnBean.class);
        }
    }
}
