package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of datasource-proxy-spring-boot-starter 1.12.1. */
@ConditionTest(names = {"com.github.gavlyukovskiy.boot.jdbc.decorator.DataSourceDecoratorAutoConfiguration"})
class DatasourceProxyTests extends RealSurvey {}
