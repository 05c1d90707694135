package dev.conditiontest.internal.model;

import dev.conditiontest.internal.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A condition as it stands in the code.
 *
 * @param text the annotation as written
 * @param annotationTypes from the annotation as written down to the one that names the condition class
 * @param attributes those of the last annotation type, with defaults and aliases applied
 * @param isNearest whether it is the one that Spring gives to a condition that asks for one annotation of its type
 * @param parsePhaseOnly whether the condition asks for {@code PARSE_CONFIGURATION}; known for bean methods only
 */
public record Declaration(
        String text,
        List<String> annotationTypes,
        String conditionClass,
        Map<String, List<String>> attributes,
        boolean isNearest,
        boolean parsePhaseOnly,
        TypedCondition typed) {

    private static final String BOOT = "org.springframework.boot.autoconfigure.condition.";
    private static final String CONDITIONAL = "org.springframework.context.annotation.Conditional";
    private static final Pattern PROFILE_NAME = Pattern.compile("[^\\s!&|()]+");

    public static Declaration of(
            String text,
            List<String> annotationTypes,
            String conditionClass,
            Map<String, List<String>> attributes,
            boolean isNearest,
            boolean parsePhaseOnly) {
        Declaration untyped = new Declaration(
                text,
                annotationTypes,
                conditionClass,
                attributes,
                isNearest,
                parsePhaseOnly,
                new TypedCondition.Other());
        return new Declaration(
                text,
                annotationTypes,
                conditionClass,
                attributes,
                isNearest,
                parsePhaseOnly,
                TypedCondition.of(untyped));
    }

    /** The annotation type that names the condition class. */
    public String conditionAnnotation() {
        return annotationTypes.get(annotationTypes.size() - 1);
    }

    /** Whether that is Boot's annotation of that simple name. */
    public boolean is(String bootAnnotation) {
        return conditionAnnotation().equals(BOOT + bootAnnotation);
    }

    /** False for a condition that was called although no annotation of the subject names it. */
    public boolean isWritten() {
        return !(conditionAnnotation().equals(CONDITIONAL) && attributes.isEmpty());
    }

    public boolean isOnBean() {
        return conditionClass.equals(BOOT + "OnBeanCondition");
    }

    public boolean isOnClass() {
        return conditionClass.equals(BOOT + "OnClassCondition");
    }

    public boolean isOnProperty() {
        return conditionClass.equals(BOOT + "OnPropertyCondition");
    }

    public boolean isOnProfile() {
        return conditionAnnotation().equals("org.springframework.context.annotation.Profile");
    }

    /** A short name that tells it from its neighbours. */
    public String label() {
        String written = "@" + Names.simple(annotationTypes.get(0));
        if (conditionAnnotation().equals(CONDITIONAL)) {
            return written + "(" + Names.simple(conditionClass) + ")";
        }
        return annotationTypes.size() == 1 ? written : written + " (@" + Names.simple(conditionAnnotation()) + ")";
    }

    public List<String> values(String... attributeNames) {
        return Arrays.stream(attributeNames)
                .flatMap(name -> attributes.getOrDefault(name, List.of()).stream())
                .toList();
    }

    public String value(String attributeName) {
        return String.join(",", values(attributeName));
    }

    /** The types that a bean condition names. With none, and no name or annotation, it takes its method's. */
    public List<String> beanTypes() {
        return values("value", "type").stream()
                .filter(type ->
                        !is("ConditionalOnSingleCandidate") || !(type.isEmpty() || type.equals(Object.class.getName())))
                .toList();
    }

    /** The prefix of a property condition, with its dot. */
    public String propertyPrefix() {
        String prefix = value("prefix").trim();
        return prefix.isEmpty() || prefix.endsWith(".") ? prefix : prefix + ".";
    }

    /** The whole keys of a property condition. */
    public List<String> propertyKeys() {
        return values("value", "name").stream()
                .map(name -> propertyPrefix() + name)
                .toList();
    }

    /** Whether the property is one of a property condition's own, and not one that a placeholder in a value names. */
    public boolean isAbout(ReadProperty read) {
        return propertyKeys().stream().anyMatch(key -> Names.uniformKey(key).equals(Names.uniformKey(read.key())));
    }

    /** A value for which a property condition matches. */
    public String matchingValue() {
        return value("havingValue").isEmpty() ? "true" : value("havingValue");
    }

    /** A value for which a property condition does not match. */
    public String refusingValue() {
        return switch (matchingValue().toLowerCase(Locale.ROOT)) {
            case "true" -> "false";
            case "false" -> "true";
            case "none" -> "other";
            default -> "none";
        };
    }

    /** The names in a profile condition's expressions. */
    public List<String> profileNames() {
        return PROFILE_NAME
                .matcher(String.join(" ", values("value")))
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }
}
