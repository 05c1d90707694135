package kotlinuser

import com.google.gson.Gson
import dev.conditiontest.ConditionReport
import dev.conditiontest.ConditionTest
import dev.conditiontest.WithBean
import dev.conditiontest.WithClasspathExclusion
import dev.conditiontest.WithProperty
import dev.conditiontest.audit.ConditionAudit
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.BeforeAll
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.TestFactory
import org.junit.jupiter.api.assertAll
import org.springframework.boot.autoconfigure.AutoConfiguration
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty
import org.springframework.boot.test.context.assertj.AssertableApplicationContext
import org.springframework.context.annotation.Bean
import org.springframework.context.annotation.Configuration

fun interface Greeter {
    fun greet(): String
}

@AutoConfiguration
@ConditionalOnProperty("greeting.enabled", matchIfMissing = true)
class Starter {
    @Bean
    @ConditionalOnMissingBean
    fun greeter() = Greeter { "default" }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Gson::class)
    class Json {
        @Bean
        fun gson() = Gson()
    }
}

@ConditionTest(Starter::class)
class KotlinTests {
    @Test
    @WithProperty("other=1")
    @WithProperty("greeting.enabled=false")
    fun `can be switched off`(report: ConditionReport) {
        assertThat(report).configuration(Starter::class.java).didNotMatch().because(ConditionalOnProperty::class.java)
    }

    @Test
    @WithBean(Greeter::class, factory = "own")
    @WithClasspathExclusion(jarsOf = [Gson::class])
    fun `works without Gson`(report: ConditionReport, context: AssertableApplicationContext) {
        assertAll(
            { assertThat(report).configuration(Starter.Json::class.java).didNotMatch() },
            { assertThat(context).doesNotHaveBean(Gson::class.java) },
            { assertThat(context.getBean(Greeter::class.java).greet()).isEqualTo("set up") },
        )
    }

    @TestFactory
    fun audit(audit: ConditionAudit) = audit.tests()

    companion object {
        private var greeting = ""

        @JvmStatic
        @BeforeAll
        fun setUp() {
            greeting = "set up"
        }

        @JvmStatic
        fun own() = Greeter { greeting }
    }
}
