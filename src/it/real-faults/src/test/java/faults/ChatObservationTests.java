package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.Finding;

/** Spring AI 2.0.0-M2: afterName holds a class name of Boot 3. */
@ConditionTest(names = {"org.springframework.ai.model.chat.observation.autoconfigure.ChatObservationAutoConfiguration"})
class ChatObservationTests extends RealFault {

    ChatObservationTests() {
        super(Finding.Kind.ORDER, "MeterRegistry bean", "which the class path does not have");
    }
}
