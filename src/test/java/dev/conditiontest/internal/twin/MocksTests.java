package dev.conditiontest.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.scenario.BeanSpec;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

/** A trial's mocks live beside those of the user's tests. */
class MocksTests {

    public static class Bell {
        public String ring() {
            return "ding";
        }
    }

    @Test
    void eachMockHasOneMaker() {
        Bell trials = (Bell) Mocks.create(Bell.class, BeanSpec.Making.MOCK_WITHOUT_NULLS, true);
        Runnable users = Mockito.mock(Runnable.class);

        assertThat(trials.ring()).isEmpty();
        assertThat(Mocks.defaultAnswers("bell", trials))
                .map(call -> call.method() + " by " + call.caller().getMethodName())
                .containsExactly("ring by eachMockHasOneMaker");
        assertThat(Mockito.mockingDetails(trials).getMockCreationSettings().getMockMaker())
                .isEqualTo(SubclassMockMaker.class.getName());
        assertThat(new SubclassMockMaker().getHandler(users)).isNull();
        assertThat(Mockito.mockingDetails(users).isMock()).isTrue();
    }
}
