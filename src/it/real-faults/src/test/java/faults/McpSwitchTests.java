package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.Finding;

/** Spring AI 1.0.0-M7: the transport ignores the switch and needs the properties that it removes. */
@ConditionTest(
        names = {
            "org.springframework.ai.mcp.server.autoconfigure.McpServerAutoConfiguration",
            "org.springframework.ai.mcp.server.autoconfigure.McpWebMvcServerAutoConfiguration"
        })
class McpSwitchTests extends RealFault {

    McpSwitchTests() {
        super(Finding.Kind.TOGGLE, "spring.ai.mcp.server.enabled=false", "McpServerProperties");
    }
}
