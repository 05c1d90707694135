package dev.conditiontest.internal.spring.context;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.scenario.FileLookup;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.SecretCollector;
import dev.conditiontest.internal.text.Secrets;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.StringUtils;

/**
 * A file of {@code @WithProperty} that exists, and that Boot can read without losing a key.
 *
 * @param location as Boot's {@code spring.config.location} takes it
 * @param block the index of its annotation
 */
record PropertyFile(String location, int block, String source) {

    /** Boot reads a mark as part of the first key, and its relaxed names then drop it. */
    static final String BOM_AS_LATIN_1 = "\u00ef\u00bb\u00bf";

    static PropertyFile find(String written, Scenario scenario, int block, ClassLoader loader) {
        PropertyBlock declared = scenario.properties().get(block);
        String path = written.replaceFirst("(\\[[^\\]]*])+$", "");
        String hints = written.substring(path.length());
        String location =
                FileLookup.locate(path, declared.basePackage(), declared.source(), scenario.testClass(), loader);
        check(new DefaultResourceLoader(loader).getResource(location), written, hints, declared.source(), loader);
        return new PropertyFile(location + hints, block, declared.source());
    }

    private static void check(Resource resource, String written, String hints, String source, ClassLoader loader) {
        String file = "the file " + Names.quoted(written);
        String extension = hints.isEmpty() ? String.valueOf(StringUtils.getFilenameExtension(written)) : "";
        if (extension.isEmpty()) {
            // With a hint the user has told Boot how to read it.
            return;
        }
        PropertySourceLoader format = SpringFactoriesLoader.loadFactories(PropertySourceLoader.class, loader).stream()
                .filter(candidate -> List.of(candidate.getFileExtensions()).contains(extension))
                .findFirst()
                .orElseThrow(() -> new InvalidTestException(
                        source,
                        file + " has the extension ." + extension + ", which is of no format that Boot reads."
                                + " Use .properties or .yaml, in lower case."));
        List<PropertySource<?>> documents;
        try {
            documents = format.load(written, resource);
        } catch (IOException | RuntimeException malformed) {
            SecretCollector secrets = new SecretCollector();
            tellSecrets(secrets, resource);
            throw new InvalidTestException(
                    source, file + " is malformed: " + secrets.secrets().mask(describe(malformed)));
        }
        documents.stream()
                .flatMap(document -> document instanceof EnumerablePropertySource<?> keys
                        ? Arrays.stream(keys.getPropertyNames())
                        : Stream.empty())
                .flatMap(key -> garbling(key, extension).stream())
                .findFirst()
                .or(() -> extension.startsWith("y") ? scalarDocument(documents) : Optional.empty())
                .ifPresent(problem -> {
                    throw new InvalidTestException(source, file + " " + problem);
                });
    }

    /** A YAML parser quotes the lines around a fault, which may hold secrets; its other lines say what and where. */
    static String describe(Exception malformed) {
        Throwable root = Causes.root(malformed);
        return root instanceof CharacterCodingException
                ? "its encoding is not UTF-8. Save it as UTF-8."
                : Secrets.maskPatterns(Causes.describe(root))
                        .lines()
                        .filter(line -> !line.startsWith("    "))
                        .map(String::strip)
                        .collect(joining(" "));
    }

    /** Boot files a YAML document that is no map, such as one of {@code a=1} lines, under the key "document". */
    private static Optional<String> scalarDocument(List<PropertySource<?>> documents) {
        return documents.stream()
                .filter(document ->
                        document instanceof EnumerablePropertySource<?> keys && keys.getPropertyNames().length == 1)
                .filter(document ->
                        String.valueOf(document.getProperty("document")).matches("(?s).*[=:].*"))
                .findFirst()
                .map(document -> "is not a map of keys, so Boot would lose them. YAML needs a colon and a space after"
                        + " each key.");
    }

    private static Optional<String> garbling(String key, String extension) {
        if (key.indexOf('\0') >= 0) {
            return Optional.of(
                    "is encoded in UTF-16 or UTF-32, so Boot would garble every key. Save it as UTF-8 without a"
                            + " byte-order mark.");
        }
        if (!extension.equals("properties")) {
            return Optional.empty();
        }
        if (key.startsWith(BOM_AS_LATIN_1)) {
            String first = key.substring(BOM_AS_LATIN_1.length());
            return first.startsWith("#") || first.startsWith("!") ? Optional.empty() : garbling(first, extension);
        }
        String asUtf8 = new String(key.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        boolean wasUtf8 = !asUtf8.equals(key)
                && new String(asUtf8.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1).equals(key);
        return wasUtf8
                ? Optional.of("is encoded in UTF-8, but Boot reads it as ISO-8859-1 and would garble the key "
                        + Names.quoted(asUtf8) + ". Use Unicode escapes, or YAML.")
                : Optional.empty();
    }

    void tellSecrets(SecretCollector secrets, ClassLoader loader) {
        tellSecrets(
                secrets, new DefaultResourceLoader(loader).getResource(location.replaceFirst("(\\[[^\\]]*])+$", "")));
    }

    private static void tellSecrets(SecretCollector secrets, Resource file) {
        try {
            secrets.learnFromText(file.getContentAsString(StandardCharsets.UTF_8));
        } catch (IOException unreadable) {
            // No parser has seen its secrets either.
        }
    }
}
