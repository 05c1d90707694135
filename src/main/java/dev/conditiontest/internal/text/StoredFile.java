package dev.conditiontest.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A text file that users keep in their repository, and that only {@code conditiontest.update} writes. It forgives what
 * editors do, and names the line of anything else.
 *
 * @param sort such as "baseline"
 * @param version the format that is written. Every older one is read too.
 */
public record StoredFile(Path path, String sort, int version) {
    public static final String UPDATE = "conditiontest.update";
    private static final Pattern CONFLICT = Pattern.compile("(<{7}|={7}|>{7}|\\|{7})( .*)?");

    /** A line that is not blank, with single spaces and none at its ends. */
    public record Line(int number, String text) {
        public boolean isComment() {
            return text.startsWith("#");
        }
    }

    /** The message names the file, the cause and the cure. */
    public static final class Unusable extends Exception {
        private static final long serialVersionUID = 1;

        private final boolean isNewer;

        public Unusable(String message) {
            this(message, false);
        }

        Unusable(String message, boolean isNewer) {
            super(message);
            this.isNewer = isNewer;
        }

        /** Whether a newer release wrote the file. */
        public boolean isNewer() {
            return isNewer;
        }
    }

    public static boolean isUpdating() {
        return Boolean.getBoolean(UPDATE);
    }

    /** What a file holds: its format, which is 1 if there is no header, and all its other lines. */
    public record Content(int format, List<Line> lines) {}

    /** Nothing if there is no such file. */
    public Optional<Content> read() throws Unusable {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(path);
        } catch (NoSuchFileException missing) {
            return Optional.empty();
        } catch (IOException unreadable) {
            throw new Unusable(name() + " cannot be read (" + Causes.describe(unreadable) + ").");
        }
        Pattern header = Pattern.compile("(?i)# ?condition-test " + sort + ", format (\\S+)");
        List<Line> lines = new ArrayList<>();
        int number = 0;
        int stored = 1;
        for (String raw : new String(bytes, StandardCharsets.ISO_8859_1).lines().toList()) {
            Line line = new Line(
                    ++number,
                    decode(raw, number)
                            .replace("\uFEFF", "")
                            .replaceAll("[\\s\\h]+", " ")
                            .strip());
            Matcher format = header.matcher(line.text());
            if (CONFLICT.matcher(line.text()).matches()) {
                throw damaged(number, "it is the marker of a merge conflict. Resolve the conflict.");
            } else if (format.matches()) {
                stored = formatOf(format.group(1), number);
            } else if (!line.text().isEmpty()) {
                lines.add(line);
            }
        }
        return Optional.of(new Content(stored, lines));
    }

    private int formatOf(String written, int line) throws Unusable {
        if (written.matches("[1-9]") && Integer.parseInt(written) <= version) {
            return Integer.parseInt(written);
        }
        throw new Unusable(
                at(line) + "the file has format " + written + ", and this release reads up to format " + version
                        + ". A newer condition-test wrote it: upgrade.",
                true);
    }

    /** Replaces the file at once, under a header with its format. A link to it stays a link. */
    public void write(List<String> lines) throws Unusable {
        String text = Stream.concat(Stream.of("# condition-test " + sort + ", format " + version), lines.stream())
                .collect(joining("\n", "", "\n"));
        try {
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            Path folder = requireNonNull(target.getParent());
            Path draft = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                    .resolve("." + UUID.randomUUID() + ".draft");
            try {
                Files.move(
                        Files.write(draft, text.getBytes(StandardCharsets.UTF_8)),
                        target,
                        StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException unwritable) {
            throw new Unusable(name() + " cannot be written (" + Causes.describe(unwritable) + ").");
        }
    }

    /** As the start of a sentence. */
    public String name() {
        return "The " + sort + " " + path.toAbsolutePath().normalize();
    }

    private String decode(String raw, int number) throws Unusable {
        if (raw.contains("\0")) {
            throw damaged(number, "its encoding looks like UTF-16. Save the file as UTF-8.");
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(raw.getBytes(StandardCharsets.ISO_8859_1)))
                    .toString();
        } catch (CharacterCodingException other) {
            throw damaged(number, "it is in another encoding. Save the file as UTF-8.");
        }
    }

    public Unusable damaged(int line, String why) {
        return new Unusable(at(line) + why);
    }

    private String at(int line) {
        return name() + " cannot be read at line " + line + ": ";
    }
}
