package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of mybatis-plus-spring-boot3-starter 3.5.18. */
@ConditionTest(
        names = {
            "com.baomidou.mybatisplus.autoconfigure.MybatisPlusInnerInterceptorAutoConfiguration",
            "com.baomidou.mybatisplus.autoconfigure.IdentifierGeneratorAutoConfiguration",
            "com.baomidou.mybatisplus.autoconfigure.MybatisPlusLanguageDriverAutoConfiguration",
            "com.baomidou.mybatisplus.autoconfigure.MybatisPlusAutoConfiguration",
            "com.baomidou.mybatisplus.autoconfigure.DdlAutoConfiguration",
            "com.baomidou.mybatisplus.autoconfigure.ShardingAutoConfiguration"
        })
class MybatisPlusTests extends RealSurvey {}
