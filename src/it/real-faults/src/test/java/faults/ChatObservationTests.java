package faults;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.Finding;

/** Spring AI 2.0.0-M2: afterName holds a class name of Boot 3. */
@ConditionTest(names = {"org.springframework.ai.model.chat.observation.autoconfigure.ChatObservationAutoConfiguration"})
@WithAutoConfiguration(
        names = {
            "org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration",
            "org.springframework.boot.micrometer.metrics.autoconfigure.export.simple.SimpleMetricsExportAutoConfiguration"
        })
class ChatObservationTests extends RealFault {

    ChatObservationTests() {
        super(Finding.Kind.ORDER, "MeterRegistry bean", "which the class path does not have");
    }
}
