package example.school;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The types that the fixtures define beans of. */
public final class School {

    private School() {}

    public interface Teacher {
        String name();
    }

    public static class Student {}

    public static class Library {}

    @AutoConfiguration
    @ConditionalOnProperty("school.enabled")
    public static class Enrolment {

        @Bean
        @ConditionalOnBean(Teacher.class)
        @ConditionalOnMissingBean
        Student student() {
            return new Student();
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnProperty(name = "school.library", havingValue = "open")
        public static class Books {

            @Bean
            Library library() {
                return new Library();
            }
        }
    }

    @AutoConfiguration
    public static class Staff {

        @Bean
        @ConditionalOnMissingBean
        Teacher teacher() {
            return () -> "default";
        }
    }

    @AutoConfiguration
    public static class Broken {

        @Bean
        String broken() {
            throw new IllegalStateException("the boiler is out");
        }
    }
}
