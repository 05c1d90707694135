package dev.conditiontest.internal.classpath;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Matches the file names of jars. */
public final class JarPattern {

    private JarPattern() {}

    /** A glob with {@code *} and {@code ?}, a whole file name, or an artifact name that any version may follow. */
    static Predicate<String> of(String pattern) {
        StringBuilder regex = new StringBuilder();
        pattern.codePoints()
                .forEach(c -> regex.append(c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c))));
        if (!pattern.endsWith(".jar")) {
            regex.append("((-\\d.*)?\\.jar)?");
        }
        return Pattern.compile(regex.toString()).asMatchPredicate();
    }

    /** {@code gson-2.13.2.jar} and {@code gson-*.jar} become {@code gson}. */
    public static String artifactOf(String fileName) {
        return fileName.replaceFirst("(-[\\d*].*|\\*.*|\\.jar)$", "");
    }
}
