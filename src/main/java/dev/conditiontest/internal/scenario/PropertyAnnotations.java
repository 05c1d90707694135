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
    private static final Pattern INDEX = Pattern.compile("\\[.*]");
    private static final Pattern SPACE = Pattern.compile("\\s");

    /** A boolean, a number, a duration, a path, a placeholder, a URL or a host. */
    private static final Pattern VALUE = Pattern.compile(
            "(?i)true|false|on|off|yes|no|[-+]?\\d[^=]*|[/.$][^=]*|(jdbc|classpath|file):[^=]*|[\\w+]+://.*"
                    + "|[\\w.@-]+\\.(com|org|net|io|local|internal)(:\\d+)?");

    private PropertyAnnotations() {}

    static List<PropertyBlock> read(TestAnnotations annotations) {
        List<PropertyBlock> blocks = new ArrayList<>();
        for (AnnotationUse<WithProperty> use : annotations.all(WithProperty.class)) {
            List<String> files =
                    Arrays.stream(use.annotation().files()).map(String::strip).toList();
            Optional<TestMember> factory = Optional.of(
                            use.annotation().factory().strip())
                    .filter(name -> !name.isEmpty())
                    .map(name -> TestMember.method(name, use, annotations));
            List<Setting> pairs =
                    (files.isEmpty() && factory.isEmpty()) || use.annotation().value().length > 0
                            ? pairs(use.annotation().value(), use)
                            : List.of();
            blocks.add(new PropertyBlock(
                    pairs, files, factory, use.declaringClass().getPackageName(), use.source()));
        }
        annotations
                .nearest(WithCloudPlatform.class)
                .ifPresent(use -> blocks.add(PropertyBlock.of(
                        List.of(new Setting(
                                "spring.main.cloud-platform",
                                use.annotation().value().name(),
                                use.source())),
                        use.source())));
        return List.copyOf(blocks);
    }

    /** From the farthest to the nearest. */
    static <A extends Annotation> List<Setting> readPairs(
            TestAnnotations annotations, Class<A> type, Function<A, String[]> pairs) {
        return annotations.all(type).stream()
                .flatMap(use -> pairs(pairs.apply(use.annotation()), use).stream())
                .toList();
    }

    static List<String> readProfiles(TestAnnotations annotations) {
        Set<String> profiles = new LinkedHashSet<>();
        for (AnnotationUse<WithProfile> use : annotations.all(WithProfile.class)) {
            profiles.addAll(profilesIn(String.join(",", use.annotation().value()), use.source()));
        }
        return List.copyOf(profiles);
    }

    static List<String> profilesIn(String commaSeparated, String source) {
        List<String> profiles = new ArrayList<>();
        for (String profile : commaSeparated.split(",", -1)) {
            if (!profile.strip().matches("[^\\s!&|()]+")) {
                throw new InvalidTestException(source, Names.quoted(profile) + " is not the name of a profile.");
            }
            profiles.add(profile.strip());
        }
        return profiles;
    }

    static boolean isPropertyName(String text) {
        return INDEX.matcher(text).replaceAll("").matches("[^\\s=:]+");
    }

    /**
     * A name alone sets an empty value, which switches most features on. So a value after it must not pass as a name.
     */
    private static void refuseSplitPair(String first, String second, AnnotationUse<?> use) {
        if (!isPropertyName(first)) {
            return;
        }
        boolean isVariable = first.matches("[A-Z\\d]+(_[A-Z\\d]+)+");
        boolean isPlainWord = second.matches("[^.=:]+") && !second.matches("debug|trace|[A-Z\\d]+(_[A-Z\\d]+)+");
        if (VALUE.matcher(second).matches() || (isPlainWord && (first.contains(".") || isVariable))) {
            String value = Secrets.isSecret(first, second) ? Secrets.MASK : second;
            throw use.mistake(Names.quoted(first) + " and " + Names.quoted(value) + " would be two properties with"
                    + " empty values. Write " + Names.quoted(first + "=" + value)
                    + ", or end a name with = to leave it empty.");
        }
    }

    private static List<Setting> pairs(String[] texts, AnnotationUse<?> use) {
        List<Setting> settings = new ArrayList<>();
        for (int i = 1; i < texts.length; i++) {
            refuseSplitPair(texts[i - 1].strip(), texts[i].strip(), use);
        }
        for (String text : texts) {
            List<String> lines = text.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .toList();
            if (lines.isEmpty()) {
                throw use.mistake(Names.quoted(text) + " has no key. Write name=value.");
            }
            lines.forEach(line -> settings.add(pair(line, use)));
        }
        if (settings.isEmpty()) {
            throw use.mistake("it sets nothing.");
        }
        return List.copyOf(settings);
    }

    /** A key alone has an empty value, as in a properties file. */
    private static Setting pair(String line, AnnotationUse<?> use) {
        Matcher pair = PAIR.matcher(line);
        String key = pair.matches() ? pair.group(1).strip() : "";
        if (key.isEmpty()) {
            // With no key to go by, only a plain word is shown.
            throw use.mistake(Names.quoted(line.matches("[=:]\\s*[a-z]*") ? line : line.charAt(0) + Secrets.MASK)
                    + " has no key. Write name=value.");
        }
        if (SPACE.matcher(INDEX.matcher(key).replaceAll("")).find()) {
            String first = key.split("\\s", -1)[0];
            throw use.mistake(
                    "the key in " + Names.quoted(Secrets.isSecret(first, line) ? first + " " + Secrets.MASK : line)
                            + " has a space in it. Write name=value.");
        }
        return new Setting(key, requireNonNullElse(pair.group(2), "").strip(), use.source());
    }
}
