package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A test for a user to paste.
 *
 * @param name in plain words
 * @param members what its annotations need in the test class
 */
public record TestMethod(
        List<String> annotations, String name, String parameter, List<String> statements, List<String> members) {
    /** The parameter of a test that asserts on one run. */
    public static final String REPORT = "ConditionReport report";

    private static final int MOST_WORDS = 12;

    /** The start of an assertion on the class or bean method with that id. */
    public static String assertOn(String subjectId) {
        String[] parts = subjectId.split("#", 2);
        return "assertThat(report)." + (parts.length == 1 ? "configuration(" : "beanMethod(")
                + Stream.of(parts).map(Names::quoted).collect(joining(", ")) + ")";
    }

    public String source() {
        String words = Stream.of(name.split("[^A-Za-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .limit(MOST_WORDS)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(joining());
        String identifier = Character.toLowerCase(words.charAt(0)) + words.substring(1);
        return Stream.of(
                        annotations.stream(),
                        Stream.of("@Test", "void " + identifier + "(" + parameter + ") {"),
                        statements.stream().map(statement -> "    " + statement + ";"),
                        Stream.of("}"),
                        members.stream().flatMap(member -> Stream.of("", member)))
                .flatMap(Function.identity())
                .collect(joining("\n"));
    }
}
