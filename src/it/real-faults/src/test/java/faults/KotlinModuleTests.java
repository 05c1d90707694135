package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;

/** springdoc-openapi 2.0.3: a constructor uses a class of jackson-module-kotlin that no condition checks. */
@ConditionTest(
        names = {
            "org.springdoc.core.configuration.SpringDocConfiguration",
            "org.springdoc.core.properties.SpringDocConfigProperties",
            "org.springdoc.core.configuration.SpringDocKotlinConfiguration"
        })
@WithAutoConfiguration(names = {"org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration"})
@WithWebApplication
class KotlinModuleTests extends RealFault {

    KotlinModuleTests() {
        super(Finding.Kind.MISSING_DEPENDENCY, "SpringDocKotlinConfiguration needs it", "jackson-module-kotlin");
    }

    @Override
    ConditionAudit setUp(ConditionAudit audit) {
        return audit.optionalJars("jackson-module-kotlin-*.jar");
    }
}
