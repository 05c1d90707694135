package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.audit.Finding;

/** springdoc-openapi 3.0.2: a parameter has an optional class as its type argument. */
@ConditionTest(
        names = {
            "org.springdoc.core.configuration.SpringDocConfiguration",
            "org.springdoc.core.properties.SpringDocConfigProperties",
            "org.springdoc.core.configuration.SpringDocHateoasConfiguration"
        })
@WithBean(org.springframework.hateoas.server.core.DefaultLinkRelationProvider.class)
class HateoasTests extends RealFault {

    HateoasTests() {
        super(Finding.Kind.MISSING_DEPENDENCY, "SpringDocHateoasConfiguration needs it", "HateoasProperties");
    }

    @Override
    String[] ownArguments() {
        return new String[] {"--own=relations org.springframework.hateoas.server.core.DefaultLinkRelationProvider"};
    }
}
