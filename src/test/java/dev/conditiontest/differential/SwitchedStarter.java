package dev.conditiontest.differential;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * The source of a random starter, with guards and uses of every kind that the audit varies, and the changes that it
 * reads.
 */
final class SwitchedStarter {
    static final String OPTIONAL_CLASS = "com.google.gson.Gson";

    private static final int TYPES = 5;
    private static final List<String> MODES = List.of("red", "green", "blue");

    private final Random random;
    private final boolean usesBeans;
    /** How many uses in ten guard against a bean that is missing or ambiguous. */
    private final int care;

    private final StringBuilder helpers = new StringBuilder();
    private final Set<String> changes = new TreeSet<>();
    private final String source;
    private int names;

    SwitchedStarter(long seed, boolean usesBeans) {
        this.usesBeans = usesBeans;
        this.random = new Random(seed);
        this.care = usesBeans ? List.of(0, 0, 7, 10).get(random.nextInt(4)) : 0;
        StringBuilder body = new StringBuilder();
        // Each type is defined before anything asks for it, so that no condition runs too early.
        for (int type = 0; type < TYPES; type++) {
            helpers.append("public interface T").append(type).append(" {}\n");
            StringBuilder methods = new StringBuilder();
            for (int provider = random.nextInt(3); provider >= (type == 0 ? 1 : 0); provider--) {
                methods.append(beanMethod(type, provider == 0));
            }
            body.append("@Configuration(proxyBeanMethods = false) %s static class Part%d {\n%s}\n"
                    .formatted(random.nextInt(4) == 0 ? guard(type) : "", type, methods));
        }
        this.source = """
      import org.springframework.beans.factory.*; import org.springframework.beans.factory.annotation.Value;
      import org.springframework.core.env.*; import org.springframework.core.type.*;
      import org.springframework.boot.context.properties.*; import org.springframework.boot.cloud.*;
      @AutoConfiguration @EnableConfigurationProperties(Starter.Settings.class)
      @Import({Parts.Part0.class, Parts.Part1.class, Parts.Part2.class, Parts.Part3.class, Parts.Part4.class})
      public class Starter {
        public enum Mode { RED, GREEN, BLUE }
        @ConfigurationProperties("s") public record Settings(Mode mode, boolean bound) {}
        %s
        static class Parts { %s }
      }""".formatted(helpers, body)
                .replace("{Parts.", "{Starter.Parts.")
                .replace(" Parts.", " Starter.Parts.");
    }

    String source() {
        return source;
    }

    /**
     * Each is a command line's argument, a web type, an absent library, or a type of which the application has a bean.
     */
    List<String> changes() {
        return List.copyOf(changes);
    }

    private String beanMethod(int type, boolean isLast) {
        String guards = random.nextInt(5) == 0 ? "" : guard(type);
        if (isLast && random.nextInt(3) > 0 && !guards.contains("MissingBean")) {
            guards += " @ConditionalOnMissingBean";
            changes.add("T" + type);
        }
        String[] use = {"", ""};
        if (type > 0 && usesBeans) {
            String used = "T" + random.nextInt(type);
            boolean isCareful = random.nextInt(10) < care;
            boolean isGuarded = isCareful && !guards.contains("SingleCandidate") && random.nextBoolean();
            use = isCareful && !isGuarded ? tolerantUse(used) : use(used);
            if (isGuarded) {
                guards += " @ConditionalOnSingleCandidate(" + used + ".class)";
                changes.add(used);
            }
        }
        return "@Bean %s T%d bean%d(%s) { %s return new T%d() {}; }\n"
                .formatted(guards, type, names++, use[0], use[1], type);
    }

    private String[] tolerantUse(String type) {
        return new String[] {
            "ObjectProvider<" + type + "> p", pick("p.ifUnique(Object::hashCode);", "p.forEach(Object::hashCode);")
        };
    }

    /** Parameters, and a body. */
    private String[] use(String type) {
        String provider = "Environment e, Settings s, ObjectProvider<" + type + "> p";
        String[] use = switch (random.nextInt(10)) {
            case 0, 1 -> new String[] {type + " given", ""};
            case 2 -> new String[] {provider, "p.getIfAvailable().hashCode();"};
            case 3 -> new String[] {"BeanFactory f", "f.getBean(" + type + ".class);"};
            case 4 ->
                new String[] {provider, "if (e.getProperty(\"" + key() + "\", Boolean.class, false)) { p.getObject(); }"
                };
            case 5 -> new String[] {provider, "if (s.bound()) { p.getObject(); }"};
            case 6 ->
                new String[] {provider + ", @Value(\"${" + key() + ":false}\") boolean on", "if (on) { p.getObject(); }"
                };
            case 7 -> new String[] {"List<" + type + "> all", "all.get(0);"};
            default -> new String[] {provider, "p.stream().count();"};
        };
        if (use[1].contains("bound")) {
            changes.add("--s.bound=true");
        }
        return use;
    }

    private String guard(int type) {
        if (usesBeans && random.nextInt(12) == 0) {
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

    private String onWeb() {
        changes.addAll(List.of("web=SERVLET", "web=REACTIVE"));
        String type = "@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.";
        return pick("@ConditionalOnNotWebApplication", type + "ANY)", type + "SERVLET)", type + "REACTIVE)");
    }

    private String onClass() {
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

    private String key() {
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

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
