package dev.conditiontest.internal.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.PropertyValues;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** A mock, or the object in a test's field, is post-processed as a bean, and otherwise left alone. */
@ConditionTest(ReadyBeansTests.Stamping.class)
class ReadyBeansTests {
    static class Letter implements InitializingBean, AutoCloseable {
        final List<String> events = new ArrayList<>();

        @Autowired
        void inject(Environment environment) {
            events.add("injected");
        }

        @Override
        public void afterPropertiesSet() {
            events.add("initialized");
        }

        @Override
        public void close() {
            events.add("closed");
        }
    }

    @AutoConfiguration
    static class Stamping {
        @Bean
        static BeanPostProcessor stamps() {
            return new BeanPostProcessor() {
                @Override
                public Object postProcessBeforeInitialization(Object bean, String name) {
                    if (bean instanceof Letter letter) {
                        letter.events.add("stamped");
                    }
                    return bean;
                }

                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    return bean instanceof Supplier<?> text ? (Supplier<String>) () -> text.get() + "!" : bean;
                }
            };
        }

        @Bean
        @ConditionalOnBean(Letter.class)
        Long postage() {
            return 1L;
        }
    }

    final AutoCloseable letter = new Letter();
    final Supplier<String> greeting = () -> "hello";

    @Test
    @WithBean(field = "letter")
    @WithBean(field = "greeting")
    void bothHalvesOfAPostProcessorApply(ApplicationContextRunner runner) {
        runner.run(context -> {
            assertThat(context.getBean(Supplier.class).get()).isEqualTo("hello!");
            assertThat(context).hasBean("postage").getBean("letter").isSameAs(letter);
        });
        assertThat(((Letter) letter).events).containsExactly("stamped");
    }

    public interface Ledger {}

    record AuditedLedger(Ledger target) implements Ledger {}

    static class Callbacks
            implements InstantiationAwareBeanPostProcessor,
                    MergedBeanDefinitionPostProcessor,
                    DestructionAwareBeanPostProcessor {
        final List<String> seen = new ArrayList<>();

        private void note(String callback, String name) {
            if (name.equals("ledger")) {
                seen.add(callback);
            }
        }

        @Override
        public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> type, String name) {
            note("definition", name);
        }

        @Override
        public PropertyValues postProcessProperties(PropertyValues values, Object bean, String name) {
            note("properties", name);
            return values;
        }

        @Override
        public Object postProcessBeforeInitialization(Object bean, String name) {
            note("before", name);
            return bean;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            note("after", name);
            return bean instanceof Ledger ledger ? new AuditedLedger(ledger) : bean;
        }

        @Override
        public void postProcessBeforeDestruction(Object bean, String name) {
            note("destruction", name);
        }
    }

    @Test
    @WithBean(Callbacks.class)
    @WithBean(Ledger.class)
    void aMockGetsTheCallbacksOfAnOrdinaryBean(ApplicationContextRunner runner) {
        List<Callbacks> callbacks = new ArrayList<>();
        ApplicationContextRunner bare = new ApplicationContextRunner()
                .withBean(Callbacks.class)
                .withBean("ledger", Ledger.class, () -> new Ledger() {});
        for (ApplicationContextRunner each : List.of(bare, runner)) {
            each.run(context -> {
                assertThat(context.getBean(Ledger.class)).isInstanceOf(AuditedLedger.class);
                callbacks.add(context.getBean(Callbacks.class));
            });
        }
        assertThat(callbacks.get(1).seen).hasSize(5).isEqualTo(callbacks.get(0).seen);
    }

    @Test
    @WithBean(value = Callbacks.class, inParent = true)
    @WithBean(value = Ledger.class, inParent = true)
    void aMockInTheParentMeetsTheParentsPostProcessors(ConditionReport report) {
        assertThat(report).bean(Ledger.class).isInstanceOf(AuditedLedger.class);
    }

    static class Casting implements BeanPostProcessor {
        @Override
        public Object postProcessBeforeInitialization(Object bean, String name) {
            return bean instanceof Ledger ? (AuditedLedger) bean : bean;
        }
    }

    @Test
    @WithBean(Casting.class)
    @WithBean(Ledger.class)
    void aPostProcessorThatFailsOnTheBeanFailsTheContextAndIsNoMistake(ConditionReport report) {
        assertThat(report).failure().hasRootCauseInstanceOf(ClassCastException.class);
    }
}
