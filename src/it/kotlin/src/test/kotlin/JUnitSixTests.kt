package kotlinuser

import com.google.gson.Gson
import dev.conditiontest.AsProperty
import dev.conditiontest.ConditionReport
import dev.conditiontest.ConditionTest
import dev.conditiontest.WithClasspathExclusion
import kotlinx.coroutines.delay
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.DynamicContainer
import org.junit.jupiter.api.DynamicTest.dynamicTest
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestFactory
import org.junit.jupiter.api.TestInstance
import org.junit.jupiter.api.parallel.ExecutionMode.SAME_THREAD
import org.junit.jupiter.params.Parameter
import org.junit.jupiter.params.ParameterizedClass
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import org.junit.jupiter.params.provider.ValueSource
import org.junit.platform.engine.discovery.DiscoverySelectors.selectClass
import org.junit.platform.testkit.engine.EngineTestKit
import org.springframework.boot.test.context.assertj.AssertableApplicationContext
import org.springframework.util.ClassUtils

/** What JUnit 6 added works under an exclusion. */
@ConditionTest(Starter::class)
@WithClasspathExclusion(Gson::class)
class JUnitSixTests {
    @Test
    suspend fun `a suspend function runs to its end`(report: ConditionReport) {
        delay(1)
        assertThat(report).configuration(Starter.Json::class.java).didNotMatch()
    }

    @ParameterizedTest
    @ValueSource(strings = ["north"])
    suspend fun `a suspend function can be a table`(@AsProperty("region") region: String, context: AssertableApplicationContext) {
        assertThat(context.environment.getProperty("region")).isEqualTo(region)
    }

    @TestFactory
    fun `a sequence is made without the jar`() = sequence {
        val isPresent = ClassUtils.isPresent("com.google.gson.Gson", null)
        yield(dynamicTest("absent") { assertThat(isPresent).isFalse() })
    }
}

class ContainerModeTests {
    @ConditionTest(Starter::class)
    @WithClasspathExclusion(Gson::class)
    class Case {
        @TestFactory
        fun steps(): DynamicContainer {
            val own = Thread.currentThread()
            val steps = (1..8).map { dynamicTest("step $it") { Thread.sleep(20); assertThat(Thread.currentThread()).isSameAs(own) } }
            return DynamicContainer.dynamicContainer { it.displayName("steps").executionMode(SAME_THREAD).childExecutionMode(SAME_THREAD).children(steps) }
        }
    }

    @Test
    fun `a container keeps its execution modes`() {
        EngineTestKit.engine("junit-jupiter").selectors(selectClass(Case::class.java))
            .configurationParameter("junit.jupiter.execution.parallel.enabled", "true")
            .configurationParameter("junit.jupiter.execution.parallel.mode.default", "concurrent")
            .execute().testEvents().assertStatistics { it.succeeded(8) }
    }
}

@ParameterizedClass
@CsvSource("given, north", "absent,")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ConditionTest(Starter::class)
@WithClasspathExclusion(Gson::class)
class NullArgumentTests {
    @Parameter(0)
    lateinit var label: String

    @Parameter(1)
    var region: String? = "default"

    @Test
    fun `null is injected too`() {
        assertThat(region).isEqualTo(if (label == "given") "north" else null)
    }
}
