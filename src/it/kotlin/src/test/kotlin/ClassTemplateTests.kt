package kotlinuser

import com.google.gson.Gson
import dev.conditiontest.ConditionReport
import dev.conditiontest.ConditionTest
import dev.conditiontest.WithClasspathExclusion
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.BeforeParameterizedClassInvocation
import org.junit.jupiter.params.ParameterizedClass
import org.junit.jupiter.params.provider.EnumSource
import org.junit.platform.engine.discovery.DiscoverySelectors.selectClass
import org.junit.platform.testkit.engine.EngineTestKit
import org.junit.platform.testkit.engine.EventConditions.finishedWithFailure
import org.junit.platform.testkit.engine.TestExecutionResultConditions.message

enum class Size { SMALL, LARGE }

/** Parameterized classes need a newer JUnit than the library's own tests have. */
@ParameterizedClass
@EnumSource
@ConditionTest(Starter::class)
@WithClasspathExclusion(Gson::class)
class ClassTemplateTests(private val size: Size) {
    @Test
    fun `gets its argument`(report: ConditionReport) {
        assertThat(size).isIn(Size.SMALL, Size.LARGE)
        assertThat(report).configuration(Starter.Json::class.java).didNotMatch()
    }
}

class InvocationMethodTests {
    @ParameterizedClass
    @EnumSource(Size::class)
    @ConditionTest(Starter::class)
    @WithClasspathExclusion(Gson::class)
    class Case(private val size: Size) {
        @Test
        fun test() {
            assertThat(size).isNotNull()
        }

        companion object {
            @JvmStatic
            @BeforeParameterizedClassInvocation
            fun prepare() = Unit
        }
    }

    @Test
    fun `are refused`() {
        EngineTestKit.engine("junit-jupiter").selectors(selectClass(Case::class.java)).execute().testEvents()
            .assertThatEvents().haveExactly(2, finishedWithFailure(message { "prepare would not run" in it }))
    }
}
