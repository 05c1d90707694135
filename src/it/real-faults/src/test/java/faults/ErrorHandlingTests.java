package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of error-handling-spring-boot-starter 4.6.0. */
@ConditionTest(
        names = {
            "io.github.wimdeblauwe.errorhandlingspringbootstarter.servlet.ServletErrorHandlingConfiguration",
            "io.github.wimdeblauwe.errorhandlingspringbootstarter.reactive.ReactiveErrorHandlingConfiguration"
        })
class ErrorHandlingTests extends RealSurvey {}
