package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.Finding;

/** springdoc-openapi 3.1.0: a bean condition relies on alphabetical order. */
@ConditionTest(
        names = {
            "org.springdoc.core.configuration.SpringDocConfiguration",
            "org.springdoc.core.properties.SpringDocConfigProperties",
            "org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration"
        })
class WebMvcOrderTests extends RealFault {

    WebMvcOrderTests() {
        super(Finding.Kind.ORDER, "SpringDocWebMvcConfiguration after SpringDocConfiguration");
    }
}
