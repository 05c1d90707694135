package dev.conditiontest;

import static dev.conditiontest.support.Audits.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Mistakes;
import dev.conditiontest.support.Mistakes.Says;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoSettings;
import org.mockito.quality.Strictness;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;

@ConditionTest(WithBeanTests.Post.class)
@WithBean(field = "courier")
@MockitoSettings(strictness = Strictness.LENIENT)
class WithBeanTests {

    interface Courier {
        String name();
    }

    @AutoConfiguration
    @ConditionalOnBean(Courier.class)
    static class Post {
        @Bean
        String label(Courier courier) {
            return courier.name().strip();
        }
    }

    @Mock
    Courier courier;

    final Supplier<Integer> count = () -> 1;
    static final Object PARCEL = new StringBuilder();
    com.google.gson.Gson ofAnExcludedType;

    @BeforeEach
    void stub() {
        when(courier.name()).thenReturn("Ada");
    }

    @Test
    void fieldIsTheBean(AssertableApplicationContext context) {
        assertThat(context.getBean("courier")).isSameAs(courier);
        assertThat(context.getBean("label")).isEqualTo("Ada");
        verify(courier).name();
    }

    @Test
    @WithApplication
    @WithClasspathExclusion(jars = "gson")
    void worksInAWholeApplicationUnderAnExclusion(ConditionReport report) {
        assertThat(report).hasStarted();
        verify(courier).name();
    }

    @Nested
    class Inner {
        @Test
        @WithBean(field = "count", inParent = true)
        @WithBean(value = StringBuilder.class, field = "PARCEL", name = "parcel")
        void typeArgumentsAndStaticFieldsOfEnclosingClassCount(AssertableApplicationContext context) {
            assertThat(context.getParent()
                            .getBeanNamesForType(ResolvableType.forClassWithGenerics(Supplier.class, Integer.class)))
                    .containsExactly("count");
            assertThat(context.getParent()
                            .getBeanNamesForType(ResolvableType.forClassWithGenerics(Supplier.class, String.class)))
                    .isEmpty();
            assertThat(context.getBean("parcel")).isSameAs(PARCEL);
        }
    }

    @AutoConfiguration
    static class Unguarded {
        @Bean
        @ConditionalOnClass(name = "com.google.gson.Gson")
        Integer guarded() {
            return 1;
        }

        @Bean
        Object format(String label, Supplier<Integer> count) {
            return List.of(label, count.get(), new com.google.gson.Gson());
        }
    }

    @Test
    @ConditionTest(Unguarded.class)
    @WithBean(field = "count")
    void stubbedMockAndLambdaServeTrialsInOtherLoaders(ConditionAudit audit) {
        assertFinds(
                audit.kinds(Finding.Kind.MISSING_DEPENDENCY),
                Finding.Kind.MISSING_DEPENDENCY,
                "Unguarded#format",
                "com.google.gson.Gson");
    }

    @ConditionTest(Post.class)
    static class Wrong {
        Courier courier;
        Object text = "";

        @Test
        @WithBean(field = "curier")
        @Says("the field \"curier\" does not exist in Wrong … courier")
        void missing() {}

        @Test
        @WithBean(field = "courier")
        @Says("the field \"courier\" is null when the context starts")
        void unset(ConditionReport report) {}

        @Test
        @WithBean(field = "courier")
        @Says("is null")
        void unsetInAnAudit(ConditionAudit audit) {
            audit.findings();
        }

        @Test
        @WithBean(value = Courier.class, field = "text")
        @WithApplication
        @Says("holds a java.lang.String, which is not a … Courier")
        void wrongType(ConditionReport report) {}

        @Test
        @WithBean(field = "text", mock = true)
        @Says("contradict each other")
        void mockToo() {}
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return Mistakes.of(Wrong.class);
    }
}
