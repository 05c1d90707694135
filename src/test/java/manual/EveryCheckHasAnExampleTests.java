package manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.CheckManual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.StringUtils;

/** A new check needs its section in the manual, and the test that the section's code comes from. */
class EveryCheckHasAnExampleTests {

    static Stream<String> checks() {
        return Examples.checks().stream().map(Check::name);
    }

    @ParameterizedTest
    @MethodSource("checks")
    void itsCodeIsThatOfItsTest(String check) throws IOException {
        String test =
                Stream.of(check.split("-", -1)).map(StringUtils::capitalize).collect(joining("", "", "Tests.java"));
        String source = Files.readString(Path.of("src/test/java/manual", test));
        assertThat(Pattern.compile("(?s)```\\w+\n(.*?)```")
                        .matcher(CheckManual.sectionOf(check))
                        .results())
                .hasSize(2)
                .allSatisfy(snippet -> assertThat(source).containsIgnoringWhitespaces(snippet.group(1)));
    }
}
