package dev.conditiontest.internal.text;

import dev.conditiontest.internal.bundled.BundledLibraries;

/** Reads and writes JSON as maps, lists, strings, numbers and booleans, with a bundled Jackson. */
public final class Json {
    private static final Codec CODEC =
            BundledLibraries.load(Codec.class, "dev.conditiontest.internal.text.jackson.JacksonCodec", "jackson-core");

    /** What the bundled library does for us. */
    public interface Codec {
        Object parse(String text);

        String write(Object value);
    }

    private Json() {}

    /** Throws {@link IllegalArgumentException} for text that is no JSON, or that is nested too deeply. */
    public static Object parse(String text) {
        return CODEC.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
    }

    /** In ASCII only, so that no reader can take the file in the wrong encoding. */
    public static String write(Object value) {
        return CODEC.write(value);
    }
}
