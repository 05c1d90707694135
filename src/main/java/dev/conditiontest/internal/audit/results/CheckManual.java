package dev.conditiontest.internal.audit.results;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** The manual's page on the checks. The jar holds it, so that a report can show it where the manual is not at hand. */
public final class CheckManual {
    private CheckManual() {}

    /** The audit's own page has the section, and a user's project has no copy of the manual. */
    static String pointerTo(String check) {
        return "The report that tests() writes has wrong and right code for this check, at condition-audit/index.html#check-"
                + check;
    }

    /** As Markdown without its heading. It is empty for a name that no check of this release has. */
    public static String sectionOf(String check) {
        try (InputStream page = requireNonNull(CheckManual.class.getResourceAsStream("checks.md"))) {
            return Pattern.compile("(?ms)^### " + Pattern.quote(check) + "$(.*?)(?=^##|\\z)")
                    .matcher(new String(page.readAllBytes(), StandardCharsets.UTF_8).replace("\r", ""))
                    .results()
                    .map(section -> section.group(1).strip())
                    .collect(joining());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
