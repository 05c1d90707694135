package dev.conditiontest.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The little of JSON that coverage files use. It is our own so that the check needs no library. */
public final class Json {

    private static final int DEEPEST = 64;
    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";
    private static final Pattern LITERAL = Pattern.compile("true|false|null|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private final String text;
    private int position;

    private Json(String text) {
        this.text = text;
        this.position = text.startsWith("\uFEFF") ? 1 : 0;
    }

    /** Gives maps, lists, strings, integers and booleans. Other literals are kept as opaque values. */
    public static Object parse(String text) {
        Json json = new Json(text);
        Object value = json.value(0);
        if (json.peek() != -1) {
            throw json.damaged();
        }
        return value;
    }

    public static String write(Object value) {
        StringBuilder out = new StringBuilder();
        write(value, "\n", out);
        return out.append('\n').toString();
    }

    private static void write(Object value, String newLine, StringBuilder out) {
        if (value instanceof Map<?, ?> || value instanceof Collection<?>) {
            Collection<?> items = value instanceof Map<?, ?> map ? map.entrySet() : (Collection<?>) value;
            String separator = "";
            out.append(value instanceof Collection<?> ? '[' : '{');
            for (Object item : items) {
                write(
                        item,
                        newLine + "  ",
                        out.append(separator).append(newLine).append("  "));
                separator = ",";
            }
            out.append(items.isEmpty() ? "" : newLine).append(value instanceof Collection<?> ? ']' : '}');
        } else if (value instanceof Map.Entry<?, ?> entry) {
            write(entry.getKey(), newLine, out);
            write(entry.getValue(), newLine, out.append(": "));
        } else if (value instanceof String string) {
            out.append('"');
            // ASCII only, so that no reader can take the file in the wrong encoding.
            string.chars()
                    .forEach(c -> out.append(
                            c == '"' || c == '\\'
                                    ? "\\" + (char) c
                                    : c < ' ' || c > '~' ? String.format("\\u%04x", c) : (char) c));
            out.append('"');
        } else {
            out.append(value);
        }
    }

    private Object value(int depth) {
        if (depth > DEEPEST) {
            throw damaged();
        }
        if (peek() == '"') {
            return string();
        }
        if (skip('[')) {
            List<Object> list = new ArrayList<>();
            items(']', () -> list.add(value(depth + 1)));
            return list;
        }
        if (skip('{')) {
            Map<String, Object> map = new LinkedHashMap<>();
            items('}', () -> {
                String key = string();
                expect(':');
                map.put(key, value(depth + 1));
            });
            return map;
        }
        Matcher literal = LITERAL.matcher(text).region(position, text.length());
        if (!literal.lookingAt()) {
            throw damaged();
        }
        position = literal.end();
        String word = literal.group();
        return word.matches("true|false")
                ? Boolean.valueOf(word)
                : word.matches("-?\\d{1,9}") ? Integer.valueOf(word) : Optional.of(word);
    }

    private void items(char end, Runnable item) {
        if (!skip(end)) {
            do {
                item.run();
            } while (skip(','));
            expect(end);
        }
    }

    private String string() {
        expect('"');
        StringBuilder string = new StringBuilder();
        try {
            for (char c = text.charAt(position++); c != '"'; c = text.charAt(position++)) {
                if (c != '\\') {
                    string.append(c);
                } else if (text.charAt(position) == 'u') {
                    string.append((char) Integer.parseInt(text, position + 1, position + 5, 16));
                    position += 5;
                } else {
                    string.append(ESCAPED.charAt(ESCAPES.indexOf(text.charAt(position++))));
                }
            }
        } catch (IndexOutOfBoundsException | NumberFormatException broken) {
            throw damaged();
        }
        return string.toString();
    }

    private int peek() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position < text.length() ? text.charAt(position) : -1;
    }

    private boolean skip(char wanted) {
        boolean found = peek() == wanted;
        position += found ? 1 : 0;
        return found;
    }

    private void expect(char wanted) {
        if (!skip(wanted)) {
            throw damaged();
        }
    }

    private IllegalArgumentException damaged() {
        return new IllegalArgumentException(
                "the file is damaged: it is not JSON in UTF-8, from character " + position + " on.");
    }
}
