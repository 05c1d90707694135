package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.AsProfile;
import dev.conditiontest.AsProperty;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithClasspathExclusion;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;

/** Tables rely on JUnit's order of resolving and intercepting, so they run on each of its versions. */
@ConditionTest
class TableTests {

    @ParameterizedTest
    @CsvSource({"north, summer", ", winter"})
    void argumentsApply(
            @AsProperty("region") String region, @AsProfile String season, AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getProperty("region")).isEqualTo(region);
        assertThat(context.getEnvironment().getActiveProfiles()).containsExactly(season);
    }

    @ParameterizedTest
    @ValueSource(ints = 1)
    @WithApplication
    @WithClasspathExclusion(jars = "gson")
    void underAnExclusionToo(@AsProperty("floor") int floor, AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getProperty("floor", Integer.class)).isEqualTo(floor);
    }
}
