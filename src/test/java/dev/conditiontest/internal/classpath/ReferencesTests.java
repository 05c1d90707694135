package dev.conditiontest.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class ReferencesTests {

    @Test
    void findsClassThatOnlyTypeArgumentNames() {
        assertThat(References.of(Generic.class.getName(), getClass().getClassLoader())
                        .classes())
                .contains("java.time.Clock", "java.time.Duration", "java.time.Period");
    }

    interface Generic extends Comparable<java.time.Period> {
        Optional<java.time.Duration> make(Optional<java.time.Clock> clock);
    }
}
