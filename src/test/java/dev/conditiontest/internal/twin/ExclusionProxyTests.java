package dev.conditiontest.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithResource;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.Colour;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.Lesson;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.Room;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.Tutor;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.WithoutGson;
import example.school.School.Staff;
import example.school.School.Teacher;
import jakarta.annotation.PostConstruct;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/** Generated classes under an exclusion. */
class ExclusionProxyTests {

    @Configuration
    static class Proxied {
        private boolean initialized;

        @PostConstruct
        void initialize() {
            initialized = true;
        }

        @Bean
        Room room() {
            return new Room();
        }

        @Bean
        Lesson lesson() {
            return new Lesson(Colour.RED, List.of(room()));
        }

        @Bean
        Tutor tutor(@Lazy Teacher teacher, @Lazy Room room) {
            return new Tutor(teacher);
        }

        @Bean
        @ConditionalOnClass(name = "java.net.http.HttpClient")
        String http() {
            return "";
        }
    }

    @Test
    @ConditionTest(Staff.class)
    @WithConfiguration(Proxied.class)
    @WithClasspathExclusion(packages = "java.net.http")
    @WithResource(name = "extra.txt", content = "extra")
    void proxiesCallbacksAndJdkPackages(AssertableApplicationContext context, ConditionReport report) {
        assertThat(context.getBean(Proxied.class).initialized).isTrue();
        assertThat(context.getBean(Lesson.class).rooms()).containsExactly(context.getBean(Room.class));
        assertThat(context.getBean(Tutor.class).teacher().name()).isEqualTo("default");
        assertThat(context.getResource("extra.txt").exists()).isTrue();
        assertThat(report).beanMethod(Proxied.class, "http").didNotMatch();
    }

    interface Hidden {
        Room room();
    }

    @Test
    @WithoutGson
    @WithBean(Hidden.class)
    @WithBean(Teacher.class)
    void mocksOfPackagePrivateAndPublicTypesWork(AssertableApplicationContext context) {
        Room room = Mockito.mock(Room.class);
        when(context.getBean(Hidden.class).room()).thenReturn(room);
        assertThat(context.getBean(Hidden.class).room()).isSameAs(room);
        assertThat(context.getBean(Teacher.class).name()).isNull();
    }
}
