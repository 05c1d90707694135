package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of druid-spring-boot-3-starter 1.2.28. */
@ConditionTest(names = {"com.alibaba.druid.spring.boot3.autoconfigure.DruidDataSourceAutoConfigure"})
class DruidTests extends RealSurvey {}
