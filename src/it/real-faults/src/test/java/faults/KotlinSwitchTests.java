package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.Finding;

/** springdoc-openapi 2.0.4: a configuration ignores the switch and needs a bean that it removes. */
@ConditionTest(
        names = {
            "org.springdoc.core.configuration.SpringDocConfiguration",
            "org.springdoc.core.properties.SpringDocConfigProperties",
            "org.springdoc.core.configuration.SpringDocJacksonKotlinModuleConfiguration"
        })
class KotlinSwitchTests extends RealFault {

    KotlinSwitchTests() {
        super(Finding.Kind.TOGGLE, "springdoc.api-docs.enabled=false", "SpringDocJacksonKotlinModuleConfiguration");
    }

    @Override
    boolean isInTheReadme() {
        return true;
    }
}
