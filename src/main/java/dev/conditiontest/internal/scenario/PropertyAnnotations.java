package dev.conditiontest.internal.scenario;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.WithCloudPlatform;
import dev.conditiontest.WithProfile;
import dev.conditiontest.WithProperty;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the annotations that end up in the environment. */
final class PropertyAnnotations {

    private static final Pattern PAIR = Pattern.compile("([^=:]*)(?:[=:](.*))?", Pattern.DOTALL);

    private PropertyAnnotations() {}

    static List<PropertyBlock> read(TestAnnotations annotations) {
        List<PropertyBlock> blocks = new ArrayList<>();
        for (Placed<WithProperty> placed : annotations.all(WithProperty.class)) {
            List<String> files = Arrays.stream(placed.annotation().files())
                    .map(String::strip)
                    .toList();
            Optional<TestMember> factory = Optional.of(
                            placed.annotation().factory().strip())
                    .filter(name -> !name.isEmpty())
                    .map(name -> TestMember.method(name, placed, annotations));
            List<Setting> pairs = (files.isEmpty() && factory.isEmpty())
                            || placed.annotation().value().length > 0
                    ? pairs(placed.annotation().value(), placed)
                    : List.of();
            blocks.add(new PropertyBlock(
                    pairs, files, factory, placed.declaringClass().getPackageName(), placed.source()));
        }
        annotations
                .nearest(WithCloudPlatform.class)
                .ifPresent(placed -> blocks.add(PropertyBlock.of(
                        List.of(new Setting(
                                "spring.main.cloud-platform",
                                placed.annotation().value().name(),
                                placed.source())),
                        placed.source())));
        return List.copyOf(blocks);
    }

    /** From the farthest to the nearest. */
    static <A extends Annotation> List<Setting> readPairs(
            TestAnnotations annotations, Class<A> type, Function<A, String[]> pairs) {
        return annotations.all(type).stream()
                .flatMap(placed -> pairs(pairs.apply(placed.annotation()), placed).stream())
                .toList();
    }

    static List<String> readProfiles(TestAnnotations annotations) {
        Set<String> profiles = new LinkedHashSet<>();
        for (Placed<WithProfile> placed : annotations.all(WithProfile.class)) {
            for (String profile : String.join(",", placed.annotation().value()).split(",", -1)) {
                if (!profile.strip().matches("[^\\s!&|()]+")) {
                    throw placed.mistake(Names.quoted(profile) + " is not the name of a profile.");
                }
                profiles.add(profile.strip());
            }
        }
        return List.copyOf(profiles);
    }

    private static List<Setting> pairs(String[] texts, Placed<?> placed) {
        List<Setting> settings = new ArrayList<>();
        for (String text : texts) {
            List<String> lines = text.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .toList();
            if (lines.isEmpty()) {
                throw placed.mistake(Names.quoted(text) + " has no key. Write name=value.");
            }
            lines.forEach(line -> settings.add(pair(line, placed)));
        }
        if (settings.isEmpty()) {
            throw placed.mistake("it sets nothing.");
        }
        return List.copyOf(settings);
    }

    /** A key alone has an empty value, as in a properties file. */
    private static Setting pair(String line, Placed<?> placed) {
        Matcher pair = PAIR.matcher(line);
        String key = pair.matches() ? pair.group(1).strip() : "";
        if (key.isEmpty()) {
            // With no key to go by, only a plain word is shown.
            throw placed.mistake(Names.quoted(line.matches("[=:]\\s*[a-z]*") ? line : line.charAt(0) + Secrets.MASK)
                    + " has no key. Write name=value.");
        }
        if (key.replaceAll("\\[.*]", "").matches(".*\\s.*")) {
            String first = key.split("\\s", -1)[0];
            throw placed.mistake(
                    "the key in " + Names.quoted(Secrets.isSecret(first, line) ? first + " " + Secrets.MASK : line)
                            + " has a space in it. Write name=value.");
        }
        return new Setting(key, requireNonNullElse(pair.group(2), "").strip(), placed.source());
    }
}
