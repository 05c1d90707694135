package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.system.JavaVersion;
import org.springframework.core.env.Profiles;

/** Says how a test can make a condition match, or not match. */
final class Suggestions {

    private static final Pattern PLACEHOLDER_WITH_DEFAULT = Pattern.compile("\\$\\{[^:{}]+:([^{}]*)}");

    private Suggestions() {}

    /** A condition counts even if nothing can be suggested for it. */
    static String of(SubjectNode subject, ConditionNode condition, boolean match, ClassLoader loader) {
        try {
            return suggest(subject, condition, match, loader);
        } catch (RuntimeException | LinkageError failure) {
            return Secrets.maskPatterns(
                    "No suggestion could be worked out (" + Causes.describe(Causes.root(failure)) + ").");
        }
    }

    private static String suggest(SubjectNode subject, ConditionNode condition, boolean match, ClassLoader loader) {
        if (condition.neverRuns()) {
            return "No test can: " + condition.message() + ".";
        }
        Declaration declaration = condition.declaration();
        String value = declaration.value("value");
        BeanSuggestions beans = new BeanSuggestions(subject, declaration, loader);
        return Secrets.maskPatterns(
                switch (Names.simple(declaration.conditionAnnotation())) {
                    case "ConditionalOnProperty", "ConditionalOnBooleanProperty" -> properties(declaration, match);
                    case "ConditionalOnClass" -> classes(declaration, match, loader);
                    case "ConditionalOnMissingClass" -> classes(declaration, !match, loader);
                    case "ConditionalOnBean", "ConditionalOnSingleCandidate" -> match ? beans.toFind() : beans.toMiss();
                    case "ConditionalOnMissingBean" -> match ? beans.toMiss() : beans.toFind();
                    case "Profile" -> profiles(declaration, match);
                    case "ConditionalOnResource" -> resources(declaration, match, loader);
                    case "ConditionalOnWebApplication" ->
                        web(declaration.value("type").equals("REACTIVE") ? "REACTIVE" : "SERVLET", match);
                    case "ConditionalOnNotWebApplication" -> web("SERVLET", !match);
                    case "ConditionalOnNotWarDeployment" -> "@WithWebApplication(war = " + !match + ")";
                    case "ConditionalOnWarDeployment" -> "@WithWebApplication(war = " + match + ")";
                    case "ConditionalOnCloudPlatform" ->
                        "@WithCloudPlatform(CloudPlatform."
                                + (match ? value : value.equals("NONE") ? "KUBERNETES" : "NONE") + ")";
                    case "ConditionalOnJava" ->
                        java(value, match == declaration.value("range").equals("EQUAL_OR_NEWER"));
                    case "ConditionalOnJndi" ->
                        match
                                ? "@WithJndi"
                                        + arguments(declaration.values("value").stream()
                                                .limit(1)
                                                .toList())
                                : "Leave out @WithJndi.";
                    case "ConditionalOnThreading" ->
                        "@WithProperty(\"spring.threads.virtual.enabled=" + (match == value.equals("VIRTUAL"))
                                + "\") on Java 21 or later";
                    case "ConditionalOnExpression" ->
                        "@WithProperty, with values that make the expression " + match + ".";
                    default ->
                        "Set what " + Names.simple(declaration.conditionClass())
                                + " reads, with @WithProperty, @WithBean or another annotation.";
                });
    }

    private static String properties(Declaration declaration, boolean match) {
        List<String> keys = declaration.propertyKeys();
        if (match && keys.stream().anyMatch(key -> Secrets.isSecret(key, declaration.matchingValue()))) {
            return "Set " + String.join(" and ", keys) + " to the annotation's havingValue, with @WithProperty.";
        }
        if (!match && keys.stream().limit(1).anyMatch(key -> Secrets.isSecret(key, declaration.refusingValue()))) {
            return "@WithProperty" + arguments(List.of(keys.get(0) + "=false"));
        }
        return "@WithProperty"
                + arguments(keys.stream()
                        .limit(match ? Integer.MAX_VALUE : 1)
                        .map(key -> key + "=" + (match ? declaration.matchingValue() : declaration.refusingValue()))
                        .toList());
    }

    private static String classes(Declaration declaration, boolean present, ClassLoader loader) {
        List<String> names = declaration.values("value", "name");
        if (present) {
            return "Have " + String.join(" and ", names) + " on the test class path, with no @WithClasspathExclusion.";
        }
        List<String> there = names.stream()
                .filter(name -> loader.getResource(Names.classFile(name)) != null)
                .toList();
        boolean oneIsEnough = declaration.is("ConditionalOnClass");
        if (there.isEmpty() || (oneIsEnough && there.size() < names.size())) {
            return "Any test that reaches it: the test class path lacks the class.";
        }
        List<String> removable =
                there.stream().filter(name -> !Essentials.isEssential(name)).toList();
        return removable.isEmpty() || (!oneIsEnough && removable.size() < there.size())
                ? "No test can: every application has "
                        + there.stream()
                                .filter(Essentials::isEssential)
                                .findFirst()
                                .orElseThrow() + "."
                : "@WithClasspathExclusion(classNames = " + Names.quotedArray(removable) + ")";
    }

    /** Spring judges the expressions, for each set of up to ten of the profiles that they name. */
    private static String profiles(Declaration declaration, boolean match) {
        // With no profile active, Spring counts "default" as active, and any other one ends that.
        List<String> names = Stream.concat(
                        declaration.profileNames().stream()
                                .filter(name -> !name.equals("default"))
                                .limit(10),
                        Stream.of("other", "default"))
                .distinct()
                .toList();
        try {
            Profiles expression = Profiles.of(declaration.values("value").toArray(String[]::new));
            // Naming "default" also holds on a machine that activates a profile of its own.
            return IntStream.range(declaration.profileNames().contains("default") ? 1 : 0, 1 << names.size())
                    .mapToObj(bits -> IntStream.range(0, names.size())
                            .filter(index -> (bits >> index & 1) == 1)
                            .mapToObj(names::get)
                            .toList())
                    .filter(active -> expression.matches(
                                    name -> active.isEmpty() ? name.equals("default") : active.contains(name))
                            == match)
                    .findFirst()
                    .map(active -> active.isEmpty() ? "Leave out @WithProfile." : "@WithProfile" + arguments(active))
                    .orElse("No set of profiles gives this outcome.");
        } catch (IllegalArgumentException malformed) {
            return "Mend the profile expression.";
        }
    }

    private static String resources(Declaration declaration, boolean present, ClassLoader loader) {
        List<String> names = declaration.values("resources").stream()
                .map(name ->
                        PLACEHOLDER_WITH_DEFAULT.matcher(name).replaceAll("$1").replaceFirst("^(classpath:)?/*", ""))
                .toList();
        if (names.stream().anyMatch(name -> name.contains("${") || name.contains(":"))) {
            return "Have " + String.join(" and ", declaration.values("resources"))
                    + (present ? " lead to a resource that exists." : " lead to no resource.");
        }
        if (present) {
            return names.stream()
                    .map(name -> "@WithResource(name = " + Names.quoted(name) + ", content = \"\")")
                    .collect(joining(" "));
        }
        return names.stream().allMatch(name -> loader.getResource(name) != null)
                ? "@WithClasspathExclusion(resources = " + Names.quoted(names.get(0)) + ")"
                : "Leave out @WithResource.";
    }

    private static String web(String type, boolean present) {
        return "@WithWebApplication(WebApplicationType." + (present ? type : "NONE") + ")";
    }

    private static String java(String version, boolean atLeast) {
        return Arrays.stream(JavaVersion.values())
                .filter(known -> known.isEqualOrNewerThan(JavaVersion.valueOf(version)) == atLeast)
                .findFirst()
                .map(known -> "@WithJavaVersion(" + known + ")")
                .orElse("No version of Java that Boot supports gives this outcome.");
    }

    private static String arguments(List<String> values) {
        return values.isEmpty() ? "" : "(" + Names.quotedArray(values) + ")";
    }
}
