package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's snippets are parts of code that the build compiles and runs, and its links lead somewhere. */
class DocsTests {

    private static final Pattern SNIPPET = Pattern.compile("```(java|xml)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]+)[^)]*\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void snippetsComeFromTheExampleAndLinksExist(Path page) throws IOException {
        StringBuilder example = new StringBuilder(Files.readString(Path.of("src/example/pom.xml")));
        try (Stream<Path> files = Files.walk(Path.of("src/example/src"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                example.append(Files.readString(file));
            }
        }
        String text = Files.readString(page);
        assertThat(SNIPPET.matcher(text)
                        .results()
                        .flatMap(snippet -> Stream.of(snippet.group(2).split("// \\.\\.\\.")))
                        .map(DocsTests::squeeze))
                .allMatch(squeeze(example.toString())::contains, "is in src/example");
        assertThat(LINK.matcher(text).results().map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists, "exists");
    }

    @Test
    void theMessagesShownAreReal() throws IOException {
        String failure = Files.readString(Path.of("docs/assertions.md")).replaceAll("(?s).*```text\n(.*?)```.*", "$1");
        assertThat(squeeze(Files.readString(Path.of("src/test/java/dev/conditiontest/AssertionTests.java"))
                        .replace("\\\"", "\"")))
                .contains(squeeze(failure));
        assertThat(Path.of("docs/annotations.md"))
                .content(StandardCharsets.UTF_8)
                .contains(JUnit.failureOf(MistakeTests.Mistakes.class, "unknownJar")
                        .getMessage());
    }

    private static String squeeze(String code) {
        return code.replaceAll("\\s+", "");
    }
}
