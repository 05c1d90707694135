package dev.conditiontest.internal.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** The object in a test's field is post-processed as a bean, and otherwise left alone. */
@ConditionTest(FieldBeansTests.Stamping.class)
class FieldBeansTests {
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
}
