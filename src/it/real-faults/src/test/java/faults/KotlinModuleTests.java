package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.Finding;

/** springdoc-openapi 2.0.3: a constructor uses a class of jackson-module-kotlin that no condition checks. */
@ConditionTest(
        names = {
            "org.springdoc.core.configuration.SpringDocConfiguration",
            "org.springdoc.core.properties.SpringDocConfigProperties",
            "org.springdoc.core.configuration.SpringDocKotlinConfiguration"
        })
class KotlinModuleTests extends RealFault {

    KotlinModuleTests() {
        super(Finding.Kind.MISSING_DEPENDENCY, "SpringDocKotlinConfiguration needs it", "jackson-module-kotlin");
    }
}
