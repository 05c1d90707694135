package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;

/** springdoc-openapi 3.0.2: a parameter has an optional class as its type argument. */
@ConditionTest(
        names = {
            "org.springdoc.core.configuration.SpringDocConfiguration",
            "org.springdoc.core.properties.SpringDocConfigProperties",
            "org.springdoc.core.configuration.SpringDocHateoasConfiguration"
        })
@WithAutoConfiguration(names = {"org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration"})
@WithWebApplication
@WithBean(org.springframework.hateoas.server.core.DefaultLinkRelationProvider.class)
class HateoasTests extends RealFault {

    HateoasTests() {
        super(Finding.Kind.MISSING_DEPENDENCY, "SpringDocHateoasConfiguration needs it", "HateoasProperties");
    }

    @Override
    ConditionAudit setUp(ConditionAudit audit) {
        return audit.optionalJars("spring-boot-hateoas-*.jar");
    }
}
