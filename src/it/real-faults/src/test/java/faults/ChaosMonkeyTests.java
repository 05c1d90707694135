package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of chaos-monkey-spring-boot 3.3.0. */
@ConditionTest(names = {"de.codecentric.spring.boot.chaos.monkey.configuration.ChaosMonkeyConfiguration"})
class ChaosMonkeyTests extends RealSurvey {}
