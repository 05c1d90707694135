package dev.conditiontest.internal.pages;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds pages that need no network. All text from users' code goes through {@link #escape}. */
public final class Html {
    /** The name of a report's page. */
    public static final String PAGE = "index.html";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private Html() {}

    /** Fills the {@code page.html} beside the class with the parts, the common style and its {@code page.js}. */
    public static String page(Class<?> beside, Map<String, String> parts) throws IOException {
        Map<String, String> all = new HashMap<>(parts);
        all.put("style", resource(Html.class, "page.css"));
        all.put("script", resource(beside, "page.js"));
        // In one pass, so that nothing in the inserted text is taken for a placeholder.
        return PLACEHOLDER
                .matcher(resource(beside, "page.html"))
                .replaceAll(name -> Matcher.quoteReplacement(requireNonNull(all.get(name.group(1)))));
    }

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    private static String resource(Class<?> beside, String name) throws IOException {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
