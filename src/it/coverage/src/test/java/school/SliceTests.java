package school;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.context.ApplicationContext;

@JsonTest(properties = "rain=heavy")
@ImportAutoConfiguration(SchoolAutoConfiguration.class)
class SliceTests {

    @Test
    void umbrella(@Autowired ApplicationContext context) {
        assertThat(context.containsBean("umbrella")).isTrue();
    }
}
