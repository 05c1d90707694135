package faults;

import dev.conditiontest.ConditionTest;

/** Every auto-configuration of togglz-spring-boot-starter 4.4.0. */
@ConditionTest(
        names = {
            "org.togglz.spring.boot.actuate.autoconfigure.TogglzAutoConfiguration",
            "org.togglz.spring.boot.actuate.autoconfigure.TogglzEndpointAutoConfiguration",
            "org.togglz.spring.boot.actuate.autoconfigure.TogglzAutoConfiguration",
            "org.togglz.spring.boot.actuate.autoconfigure.TogglzEndpointAutoConfiguration"
        })
class TogglzTests extends RealSurvey {}
