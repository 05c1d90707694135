package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.boot.system.JavaVersion;
import org.springframework.core.env.Profiles;

/** Says how a test can make a condition match, or not match. */
final class Suggestions {

    private Suggestions() {}

    static String of(SubjectNode subject, ConditionNode condition, boolean match) {
        if (condition.neverRuns()) {
            return "No test can: " + condition.message() + ".";
        }
        Declaration declaration = condition.declaration();
        String value = declaration.value("value");
        return Secrets.maskPatterns(
                switch (Names.simple(declaration.carrier())) {
                    case "ConditionalOnProperty", "ConditionalOnBooleanProperty" -> properties(declaration, match);
                    case "ConditionalOnClass" -> classes(declaration, match);
                    case "ConditionalOnMissingClass" -> classes(declaration, !match);
                    case "ConditionalOnBean", "ConditionalOnSingleCandidate" -> beans(subject, declaration, match);
                    case "ConditionalOnMissingBean" -> beans(subject, declaration, !match);
                    case "Profile" -> profiles(declaration, match);
                    case "ConditionalOnResource" -> resources(declaration, match);
                    case "ConditionalOnWebApplication" ->
                        web(declaration.value("type").equals("REACTIVE") ? "REACTIVE" : "SERVLET", match);
                    case "ConditionalOnNotWebApplication", "ConditionalOnNotWarDeployment" -> web("SERVLET", !match);
                    case "ConditionalOnWarDeployment" -> web("SERVLET", match);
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
        return "@WithProperty"
                + arguments(declaration.propertyKeys().stream()
                        .limit(match ? Integer.MAX_VALUE : 1)
                        .map(key -> key + "=" + (match ? declaration.matchingValue() : declaration.refusingValue()))
                        .toList());
    }

    private static String classes(Declaration declaration, boolean present) {
        List<String> names = declaration.values("value", "name");
        return present
                ? "Have " + String.join(" and ", names) + " on the test class path, with no @WithClasspathExclusion."
                : "@WithClasspathExclusion(classNames = " + Names.quotedArray(names) + ")";
    }

    private static String beans(SubjectNode subject, Declaration declaration, boolean present) {
        List<String> types = declaration.values("value", "type").stream()
                .filter(type -> !type.isEmpty() && !type.equals(Object.class.getName()))
                .toList();
        String type = Names.withoutPackage(
                !types.isEmpty() ? types.get(0) : subject.isMethod() ? subject.beanType() : Object.class.getName());
        List<String> names = declaration.values("name");
        if (types.isEmpty()
                && names.isEmpty()
                && !declaration.values("annotation").isEmpty()) {
            return (present ? "Add a @WithBean" : "Leave out every bean") + " whose class has @"
                    + Names.simple(declaration.values("annotation").get(0)) + ".";
        }
        if (!present) {
            return "Leave out the @WithBean or the configuration that defines "
                    + (names.isEmpty() ? "a " + type : "'" + names.get(0) + "'") + ".";
        }
        String more = (names.isEmpty() ? "" : ", name = " + Names.quoted(names.get(0)))
                + (declaration.value("search").equals("ANCESTORS") ? ", inParent = true" : "");
        return "@WithBean(" + (more.isEmpty() ? "" : "value = ") + type + ".class" + more + ")";
    }

    /** Spring judges the expressions, for each set of up to ten of the profiles that they name. */
    private static String profiles(Declaration declaration, boolean match) {
        List<String> names = declaration.profileNames().stream().limit(10).toList();
        try {
            Profiles expression = Profiles.of(declaration.values("value").toArray(String[]::new));
            return IntStream.range(0, 1 << names.size())
                    .mapToObj(bits -> IntStream.range(0, names.size())
                            .filter(index -> (bits >> index & 1) == 1)
                            .mapToObj(names::get)
                            .toList())
                    .filter(active -> expression.matches(active::contains) == match)
                    .findFirst()
                    .map(active -> active.isEmpty() ? "Leave out @WithProfile." : "@WithProfile" + arguments(active))
                    .orElse("No set of profiles gives this outcome.");
        } catch (IllegalArgumentException malformed) {
            return "Mend the profile expression.";
        }
    }

    private static String resources(Declaration declaration, boolean present) {
        List<String> names = declaration.values("resources").stream()
                .map(name -> name.replaceFirst("^classpath:/*", ""))
                .toList();
        return present
                ? names.stream()
                        .map(name -> "@WithResource(name = " + Names.quoted(name) + ", content = \"\")")
                        .collect(joining(" "))
                : "@WithClasspathExclusion(resources = " + Names.quotedArray(names) + "), or leave out @WithResource.";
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
