package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's snippets are parts of code that the build compiles and runs, and its links lead somewhere. */
class DocsTests {

    private static final Pattern SNIPPET = Pattern.compile("```(java|xml)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]*))?\\)");
    /** The build in src/it/getting-started runs the code of that page itself. */
    private static final List<String> SOURCES = List.of(
            "src/example/src",
            "src/it/upgrade/src",
            "src/it/application/src/test",
            "src/test/java/manual",
            "docs/getting-started.md");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void snippetsComeFromCodeThatRunsAndLinksExist(Path page) throws IOException {
        StringBuilder example = new StringBuilder(Files.readString(Path.of("src/example/pom.xml")));
        for (String sources : SOURCES) {
            try (Stream<Path> files = Files.walk(Path.of(sources))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    example.append(Files.readString(file));
                }
            }
        }
        String text = Files.readString(page);
        assertThat(SNIPPET.matcher(text)
                        .results()
                        .flatMap(snippet -> Stream.of(snippet.group(2).split("// \\.\\.\\.")))
                        .map(DocsTests::squeeze))
                .allMatch(squeeze(example.toString())::contains, "is in " + SOURCES);
        for (MatchResult link : LINK.matcher(text).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(DocsTests::anchorOf))
                        .contains(link.group(2));
            }
        }
    }

    private static String anchorOf(String heading) {
        return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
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

    @Test
    void troubleshootingQuotesTheLibrarysMessages() throws IOException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                source.append(Files.readString(file).replaceAll("\"\\s*\\+ \"", ""));
            }
        }
        assertThat(Pattern.compile("(?m)^\\| `([^`]+)`")
                        .matcher(Files.readString(Path.of("docs/troubleshooting.md")))
                        .results()
                        .map(row -> row.group(1)))
                .isNotEmpty()
                .allMatch(source.toString()::contains, "is in a message");
    }

    private static String squeeze(String code) {
        return code.replaceAll("\\s+", "");
    }
}
