package dev.conditiontest.differential;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Writes random conditions of every kind that the audit varies, and keeps the changes that they read. */
final class RandomConditions {
    static final String OPTIONAL_CLASS = "com.google.gson.Gson";
    private static final List<String> MODES = List.of("red", "green", "blue");

    private final Random random;
    private final boolean variesTheClassPath;
    private final StringBuilder helpers = new StringBuilder();
    private final Set<String> changes = new TreeSet<>();
    private int names;

    RandomConditions(Random random, boolean variesTheClassPath) {
        this.random = random;
        this.variesTheClassPath = variesTheClassPath;
    }

    /** The classes that the conditions need. */
    StringBuilder helpers() {
        return helpers;
    }

    /**
     * Each is a command line's argument, a web type, an absent library, or a type of which the application has a bean.
     */
    Set<String> changes() {
        return changes;
    }

    int nextNumber() {
        return names++;
    }

    /** It asks only for beans of the types before the given one. */
    String guard(int type) {
        if (variesTheClassPath && random.nextInt(12) == 0) {
            return random.nextInt(3) == 0 ? onClass() : onWeb();
        }
        return switch (random.nextInt(type == 0 ? 12 : 15)) {
            case 0 -> "@ConditionalOnProperty(\"" + key() + "\")";
            case 1, 2 -> "@ConditionalOnProperty(name = \"" + key() + "\", matchIfMissing = true)";
            case 3 ->
                "@ConditionalOnProperty(name = \"s.mode\", havingValue = \"%s\", matchIfMissing = %b)"
                        .formatted(mode("s.mode"), random.nextBoolean());
            case 4 ->
                "@ConditionalOnExpression(\"%s${%s:%b} %s ${%s:%b}\")"
                        .formatted(
                                pick("", "!"),
                                key(),
                                random.nextBoolean(),
                                pick("and", "or"),
                                key(),
                                random.nextBoolean());
            case 5 ->
                "@ConditionalOnExpression(\"'${s.colour:red}' %s '%s'\")"
                        .formatted(pick("==", "!="), named("s.colour"));
            case 6 -> "@Profile(\"" + pick("", "!") + profile() + "\")";
            case 7 -> platform();
            case 8 ->
                byHand("e.getProperty(\"%s\", Boolean.class, %b) %s Boolean.parseBoolean(e.getProperty(\"%s\", \"%b\"))"
                        .formatted(key(), random.nextBoolean(), pick("&&", "||"), key(), random.nextBoolean()));
            case 9 ->
                byHand("%s\"%s\".equals(e.getProperty(\"s.colour\"))".formatted(pick("", "!"), named("s.colour")));
            case 10 ->
                byHand(pick("", "!")
                        + pick("e.matchesProfiles(\"%s\")", "List.of(e.getActiveProfiles()).contains(\"%s\")")
                                .formatted(profile()));
            case 11 -> nested();
            default -> onBean(type);
        };
    }

    String onWeb() {
        changes.addAll(List.of("web=NONE", "web=SERVLET", "web=REACTIVE"));
        String type = "@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.";
        return pick("@ConditionalOnNotWebApplication", type + "ANY)", type + "SERVLET)", type + "REACTIVE)");
    }

    String onClass() {
        changes.add("without=gson");
        return pick("@ConditionalOnClass(name = ", "@ConditionalOnMissingClass(") + "\"" + OPTIONAL_CLASS + "\")";
    }

    private String onBean(int before) {
        String type = "T" + random.nextInt(before);
        changes.add(type);
        return "@"
                + pick(
                        "ConditionalOnBean",
                        "ConditionalOnBean",
                        "ConditionalOnSingleCandidate",
                        "ConditionalOnMissingBean")
                + "(" + type + ".class)";
    }

    private String platform() {
        changes.add("--spring.main.cloud-platform=HEROKU");
        return random.nextBoolean()
                ? "@ConditionalOnCloudPlatform(CloudPlatform.HEROKU)"
                : byHand("!CloudPlatform.HEROKU.isActive(e)");
    }

    private String byHand(String test) {
        String name = "Hand" + names++;
        helpers.append(("static class %s implements Condition { public boolean matches(ConditionContext c,"
                        + " AnnotatedTypeMetadata m) { Environment e = c.getEnvironment(); return %s; } }\n")
                .formatted(name, test));
        return "@Conditional(" + name + ".class)";
    }

    private String nested() {
        String name = "Nested" + names++;
        String member = "@ConditionalOnProperty(name = \"%s\", matchIfMissing = %b) static class %s {}";
        helpers.append(
                "static class %1$s extends %2$s { %1$s() { super(ConfigurationPhase.REGISTER_BEAN); } %3$s %4$s }\n"
                        .formatted(
                                name,
                                pick("AnyNestedCondition", "AllNestedConditions", "NoneNestedConditions"),
                                member.formatted(key(), random.nextBoolean(), "A"),
                                member.formatted(key(), random.nextBoolean(), "B")));
        return "@Conditional(" + name + ".class)";
    }

    String key() {
        String key = "s." + pick("fast", "tidy", "x.enabled", "loud", "y.enabled");
        changes.addAll(List.of("--" + key + "=true", "--" + key + "=false"));
        return key;
    }

    private String mode(String key) {
        MODES.forEach(mode -> changes.add("--" + key + "=" + mode));
        return named(key);
    }

    private String named(String key) {
        String value = MODES.get(random.nextInt(MODES.size()));
        changes.add("--" + key + "=" + value);
        return value;
    }

    private String profile() {
        String profile = pick("day", "night");
        changes.add("--spring.profiles.active=" + profile);
        return profile;
    }

    String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
