package dev.conditiontest.internal.spring.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.aspectj.lang.annotation.Aspect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.context.annotation.Import;

/** Aspects apply in every trial as they do in an application, whatever earlier trials have matched. */
class PointcutCacheTests {

    @Retention(RetentionPolicy.RUNTIME)
    @interface Guarded {}

    public interface Door {
        void open();
    }

    static class Gate implements Door {
        @Override
        public void open() {}
    }

    static class Vault implements Door {
        @Override
        @Guarded
        public void open() {}
    }

    @Aspect
    static class Guard {
        @org.aspectj.lang.annotation.Before(
                "@annotation(dev.conditiontest.internal.spring.context.PointcutCacheTests.Guarded) || bean(back*)")
        public void refuse() {
            throw new UnsupportedOperationException();
        }
    }

    @AutoConfiguration
    @EnableAspectJAutoProxy
    @Import(Guard.class)
    static class House {
        @Bean
        Door door(@Value("${house.vault:false}") boolean isVault) {
            return isVault ? new Vault() : new Gate();
        }

        @Bean
        @ConditionalOnProperty("house.side")
        Door sideDoor() {
            return new Gate();
        }

        @Bean
        @ConditionalOnProperty("house.back")
        Door backDoor() {
            return new Gate();
        }

        @Bean
        Object visit(List<Door> doors) {
            doors.forEach(Door::open);
            return new Object();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"house.side", "house.back", "house.vault"})
    @ConditionTest(House.class)
    void aTrialCrashesExactlyIfARealApplicationDoes(String key, ConditionAudit audit) {
        Throwable real = catchThrowable(() -> new SpringApplicationBuilder(House.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .run("--" + key + "=true")
                .close());

        assertThat(Audits.endings(audit.kinds(Finding.Kind.TOGGLE))
                        .get("with " + key + "=true")
                        .equals("passed"))
                .isEqualTo(real == null);
    }
}
