package school;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.ActiveProfiles;

@SpringBootTest
@ActiveProfiles("summer")
class SummerTests {

    @Autowired
    ApplicationContext context;

    @RepeatedTest(value = 3, name = "{currentRepetition}")
    void camp() {
        assertThat(context.containsBean("camp")).isTrue();
    }
}
