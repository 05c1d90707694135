package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of jasypt-spring-boot-starter 3.0.5. */
@ConditionTest(names = {"com.ulisesbocchio.jasyptspringbootstarter.JasyptSpringBootAutoConfiguration"})
class JasyptTests extends RealSurvey {}
