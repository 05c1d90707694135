package dev.conditiontest.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTests {
    @Test
    void whatIsWrittenIsAsciiAndReadsBack() {
        Map<String, Object> value = Map.of("größe \"</", List.of(1, true, "\n\uD83D\uDE00", Map.of()));
        assertThat(Json.write(value)).matches("\\p{ASCII}+");
        assertThat(Json.parse("\uFEFF" + Json.write(value))).isEqualTo(value);
    }

    @Test
    void damageIsRefusedWithoutQuotingIt() {
        assertThat(List.of(
                        "", "null", "{} x", "{\"a\": hunter22}", "[1,", "{\"a\": 1", "[".repeat(65) + "]".repeat(65)))
                .allSatisfy(text -> assertThatThrownBy(() -> Json.parse(text))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining("it is not JSON")
                        .hasMessageNotContaining("hunter22")
                        .hasNoCause());
    }
}
