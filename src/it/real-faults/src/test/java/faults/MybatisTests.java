package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of mybatis-spring-boot-starter 4.1.0. */
@ConditionTest(
        names = {
            "org.mybatis.spring.boot.autoconfigure.MybatisLanguageDriverAutoConfiguration",
            "org.mybatis.spring.boot.autoconfigure.MybatisAutoConfiguration"
        })
class MybatisTests extends RealSurvey {}
