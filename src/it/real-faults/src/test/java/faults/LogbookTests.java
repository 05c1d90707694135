package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of logbook-spring-boot-starter 3.12.3. */
@ConditionTest(names = {"org.zalando.logbook.autoconfigure.LogbookAutoConfiguration"})
class LogbookTests extends RealSurvey {}
