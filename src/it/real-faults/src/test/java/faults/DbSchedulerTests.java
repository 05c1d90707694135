package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of db-scheduler-spring-boot-starter 16.7.1. */
@ConditionTest(
        names = {
            "com.github.kagkarlsson.scheduler.boot.autoconfigure.DbSchedulerAutoConfiguration",
            "com.github.kagkarlsson.scheduler.boot.autoconfigure.DbSchedulerMetricsAutoConfiguration",
            "com.github.kagkarlsson.scheduler.boot.autoconfigure.DbSchedulerActuatorAutoConfiguration"
        })
class DbSchedulerTests extends RealSurvey {}
