package dev.conditiontest.differential;

import java.util.List;
import java.util.Random;

/**
 * The source of a random starter, with guards and uses of every kind that the audit varies, and the changes that it
 * reads.
 */
final class SwitchedStarter implements GeneratedStarter {

    private static final int TYPES = 5;

    private final Random random;
    private final boolean usesBeans;
    /** How many uses in ten guard against a bean that is missing or ambiguous. */
    private final int care;

    private final RandomConditions conditions;
    private final String source;

    SwitchedStarter(long seed, boolean usesBeans) {
        this.usesBeans = usesBeans;
        this.random = new Random(seed);
        this.conditions = new RandomConditions(random, usesBeans);
        this.care = usesBeans ? List.of(0, 0, 7, 10).get(random.nextInt(4)) : 0;
        StringBuilder body = new StringBuilder();
        // Each type is defined before anything asks for it, so that no condition runs too early.
        for (int type = 0; type < TYPES; type++) {
            conditions.helpers().append("public interface T").append(type).append(" {}\n");
            StringBuilder methods = new StringBuilder();
            for (int provider = random.nextInt(3); provider >= (type == 0 ? 1 : 0); provider--) {
                methods.append(beanMethod(type, provider == 0));
            }
            body.append("@Configuration(proxyBeanMethods = false) %s static class Part%d {\n%s}\n"
                    .formatted(random.nextInt(4) == 0 ? conditions.guard(type) : "", type, methods));
        }
        this.source = IMPORTS
                + """
      @AutoConfiguration @EnableConfigurationProperties(Starter.Settings.class)
      @Import({Parts.Part0.class, Parts.Part1.class, Parts.Part2.class, Parts.Part3.class, Parts.Part4.class})
      public class Starter {
        public enum Mode { RED, GREEN, BLUE }
        @ConfigurationProperties("s") public record Settings(Mode mode, boolean bound) {}
        %s
        static class Parts { %s }
      }""".formatted(conditions.helpers(), body)
                        .replace("{Parts.", "{Starter.Parts.")
                        .replace(" Parts.", " Starter.Parts.");
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public List<String> autoConfigurations() {
        return List.of("Starter");
    }

    @Override
    public List<String> changes() {
        return List.copyOf(conditions.changes());
    }

    private String beanMethod(int type, boolean isLast) {
        String guards = random.nextInt(5) == 0 ? "" : conditions.guard(type);
        if (isLast && random.nextInt(3) > 0 && !guards.contains("MissingBean")) {
            guards += " @ConditionalOnMissingBean";
            conditions.changes().add("T" + type);
        }
        String[] use = {"", ""};
        if (type > 0 && usesBeans) {
            String used = "T" + random.nextInt(type);
            boolean isCareful = random.nextInt(10) < care;
            boolean isGuarded = isCareful && !guards.contains("SingleCandidate") && random.nextBoolean();
            use = isCareful && !isGuarded ? tolerantUse(used) : use(used);
            if (isGuarded) {
                guards += " @ConditionalOnSingleCandidate(" + used + ".class)";
                conditions.changes().add(used);
            }
        }
        return "@Bean %s T%d bean%d(%s) { %s return new T%d() {}; }\n"
                .formatted(guards, type, conditions.nextNumber(), use[0], use[1], type);
    }

    private String[] tolerantUse(String type) {
        return new String[] {
            "ObjectProvider<" + type + "> p",
            conditions.pick("p.ifUnique(Object::hashCode);", "p.forEach(Object::hashCode);")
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
                new String[] {
                    provider,
                    "if (e.getProperty(\"" + conditions.key() + "\", Boolean.class, false)) { p.getObject(); }"
                };
            case 5 -> new String[] {provider, "if (s.bound()) { p.getObject(); }"};
            case 6 ->
                new String[] {
                    provider + ", @Value(\"${" + conditions.key() + ":false}\") boolean on",
                    "if (on) { p.getObject(); }"
                };
            case 7 -> new String[] {"List<" + type + "> all", "all.get(0);"};
            default -> new String[] {provider, "p.stream().count();"};
        };
        if (use[1].contains("bound")) {
            conditions.changes().add("--s.bound=true");
        }
        return use;
    }
}
