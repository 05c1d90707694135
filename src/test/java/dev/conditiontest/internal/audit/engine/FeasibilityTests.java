package dev.conditiontest.internal.audit.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.scenario.TestMember;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;

/** No trial is spent on a bean that an application could not have without the absent jar. */
class FeasibilityTests {
    private static final Change WITHOUT_GSON = new Change.Dependency("gson", List.of(), "gson", "");

    interface TakesGson {
        void customize(Gson gson);
    }

    abstract static class InheritsAMethod implements Supplier<String>, TakesGson {}

    static class GivesGson {
        Gson json() {
            return new Gson();
        }
    }

    static class UsesGsonInside {
        String json() {
            return new Gson().toJson(1);
        }
    }

    @AutoConfiguration
    static class Starter {}

    @ConditionTest(Starter.class)
    void configuration() {}

    @ParameterizedTest
    @ValueSource(classes = {Gson.class, TakesGson.class, InheritsAMethod.class, GivesGson.class})
    void aBeanWhoseMethodsNameAnAbsentClassIsNotFeasible(Class<?> type) throws Exception {
        assertThat(feasibility().of(withABeanOf(type))).isPresent();
        assertThat(feasibility().of(withABeanOf(type).with(WITHOUT_GSON))).isEmpty();
    }

    @Test
    void aBeanThatOnlyCallsAnAbsentClassIsFeasible() throws Exception {
        assertThat(feasibility().of(withABeanOf(UsesGsonInside.class).with(WITHOUT_GSON)))
                .isPresent();
    }

    private Feasibility feasibility() throws NoSuchMethodException {
        TestAnnotations annotations =
                new TestAnnotations(List.of(getClass()), getClass().getDeclaredMethod("configuration"));
        return new Feasibility(Scenario.of(annotations, TestMember.Reader.NONE));
    }

    private static Trial withABeanOf(Class<?> type) {
        return Trial.UNCHANGED.with(new Change.Bean(
                type.getName(), "own", false, Optional.empty(), false, Change.Bean.Role.PLAIN, Optional.empty()));
    }
}
