package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of pebble-spring-boot-starter 3.2.4. */
@ConditionTest(names = {"io.pebbletemplates.boot.autoconfigure.PebbleAutoConfiguration"})
class PebbleTests extends RealSurvey {}
