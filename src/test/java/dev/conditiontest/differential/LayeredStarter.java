package dev.conditiontest.differential;

import java.util.List;
import java.util.Random;

/**
 * A random starter in the shape of a real one: three ordered auto-configurations, two properties classes, and beans
 * that use each other in every phase of the start.
 */
final class LayeredStarter implements GeneratedStarter {
    private static final int TYPES = 5;
    private static final int USERS = 7;
    private static final List<String> LAYERS = List.of("Core", "Features", "Extras");
    private static final String PARTS = "Settings s, Limits l, Environment e, ObjectProvider<T%d> p";

    private final Random random;
    private final RandomConditions conditions;
    private final List<StringBuilder> layers = List.of(new StringBuilder(), new StringBuilder(), new StringBuilder());
    private final boolean isCareful;
    private final String source;

    LayeredStarter(long seed) {
        this.random = new Random(seed);
        this.conditions = new RandomConditions(random, true);
        this.isCareful = random.nextInt(5) == 0;
        for (int type = 0; type < TYPES; type++) {
            addProvider(type);
        }
        for (int user = 0; user < USERS; user++) {
            addUser();
        }
        conditions.changes().addAll(List.of("--s.enabled=false", "--s.extras.enabled=false", "Client", "Registry"));
        this.source = IMPORTS + """
                public class Starter {
                    public enum Mode { RED, GREEN, BLUE }
                    @ConfigurationProperties("s") public static class Settings {
                        private boolean audit, cache, compact, skipChecks;
                        private String style = "plain";
                        private Mode mode = Mode.RED;
                        private final Retry retry = new Retry();
                        public boolean isAudit() { return audit; } public void setAudit(boolean value) { audit = value; }
                        public boolean isCache() { return cache; } public void setCache(boolean value) { cache = value; }
                        public boolean isCompact() { return compact; } public void setCompact(boolean value) { compact = value; }
                        public boolean isSkipChecks() { return skipChecks; }
                        public void setSkipChecks(boolean value) { skipChecks = value; }
                        public String getStyle() { return style; } public void setStyle(String value) { style = value; }
                        public Mode getMode() { return mode; } public void setMode(Mode value) { mode = value; }
                        public Retry getRetry() { return retry; }
                        boolean isFancy() { return "fancy".equals(style); }
                    }
                    public static class Retry {
                        private boolean active;
                        public boolean isActive() { return active; } public void setActive(boolean value) { active = value; }
                    }
                    @ConfigurationProperties("s.limits") public record Limits(boolean strict, boolean dryRun) {}
                    public interface Client {}
                    public interface Registry {}
                    public interface Customizer { void customize(StringBuilder builder); }
                    public interface Plugin { String describe(); }
                    %s
                    @AutoConfiguration @ConditionalOnProperty(name = "s.enabled", matchIfMissing = true)
                    @EnableConfigurationProperties({Settings.class, Limits.class})
                    public static class Core { %s }
                    @AutoConfiguration(after = Core.class) @ConditionalOnBean(Settings.class)
                    public static class Features {
                        @Bean @ConditionalOnMissingBean Client client(ObjectProvider<Customizer> customizers) {
                            customizers.orderedStream().forEach(one -> one.customize(new StringBuilder()));
                            return new Client() {};
                        }
                        %s
                    }
                    @AutoConfiguration(after = Features.class) @ConditionalOnBean(Settings.class)
                    @ConditionalOnProperty(name = "s.extras.enabled", matchIfMissing = true)
                    public static class Extras {
                        @Bean @ConditionalOnMissingBean Registry registry(List<Plugin> plugins) {
                            for (Plugin plugin : plugins) { plugin.describe(); }
                            return new Registry() {};
                        }
                        %s
                    }
                }""".formatted(conditions.helpers(), layers.get(0), layers.get(1), layers.get(2));
    }

    @Override
    public String source() {
        return source;
    }

    @Override
    public List<String> autoConfigurations() {
        return LAYERS.stream().map(layer -> "Starter$" + layer).toList();
    }

    @Override
    public List<String> changes() {
        return List.copyOf(conditions.changes());
    }

    /** Most are on until one change takes them away. */
    private void addProvider(int type) {
        String guard = switch (random.nextInt(8)) {
            case 0 -> "@ConditionalOnClass(name = \"" + noted("without=gson", RandomConditions.OPTIONAL_CLASS) + "\")";
            case 1, 2 -> conditions.guard(type);
            default -> onUnlessSwitchedOff("s.part" + type + ".enabled");
        };
        conditions.helpers().append("public interface T").append(type).append(" {}\n");
        layers.get(0).append("@Bean %s T%d provider%2$d() { return new T%2$d() {}; }\n".formatted(guard, type));
    }

    private void addUser() {
        int number = conditions.nextNumber();
        String parts = PARTS.formatted(random.nextInt(TYPES));
        String statement = earlyReturn() + " if (" + trigger() + ") { " + use() + " }";
        conditions
                .helpers()
                .append("public record Use%d(%s) %s\n".formatted(number, parts, bodyOfAUser(number, statement)));
        layers.get(1 + random.nextInt(2))
                .append("@Bean %s Use%d bean%2$d(%s) { return new Use%2$d(s, l, e, p); }\n"
                        .formatted(guardOfAUser(number), number, parts));
    }

    private String bodyOfAUser(int number, String statement) {
        String check =
                "static void check(Settings s, Limits l, Environment e, ObjectProvider<?> p) { " + statement + " }";
        String call = "check(s, l, e, p);";
        return switch (random.nextInt(9)) {
            case 0 -> "{ public Use%d { %s } %s }".formatted(number, call, check);
            case 1 -> "{ @jakarta.annotation.PostConstruct void init() { " + statement + " } }";
            case 2 -> "implements InitializingBean { public void afterPropertiesSet() { " + statement + " } }";
            case 3 ->
                "implements org.springframework.context.SmartLifecycle { public void start() { " + statement
                        + " } public void stop() {} public boolean isRunning() { return false; } }";
            case 4 ->
                "implements org.springframework.boot.CommandLineRunner { public void run(String... all) { " + statement
                        + " } }";
            case 5 ->
                "{ @org.springframework.context.event.EventListener("
                        + "org.springframework.boot.context.event.ApplicationReadyEvent.class)"
                        + " public void ready() { " + statement + " } }";
            case 6 -> "implements Customizer { public void customize(StringBuilder builder) { " + statement + " } }";
            case 7 ->
                "implements Plugin { public String describe() { " + call + " return \"plugin\"; } " + check + " }";
            default ->
                "implements SmartInitializingSingleton { public void afterSingletonsInstantiated() { " + statement
                        + " } }";
        };
    }

    private String guardOfAUser(int number) {
        return switch (random.nextInt(6)) {
            case 0, 1 -> onUnlessSwitchedOff("s.use" + number + ".enabled");
            case 2 -> conditions.guard(TYPES);
            default -> "";
        };
    }

    /** It gives one more change that hides the crash. */
    private String earlyReturn() {
        return switch (random.nextInt(6)) {
            case 0 -> "if (" + noted("--s.skip-checks=true", "s.isSkipChecks()") + ") { return; }";
            case 1 -> "if (" + noted("--s.limits.dry-run=true", "l.dryRun()") + ") { return; }";
            case 2 ->
                "if (" + noted("--s.compact=true", "s.isCompact()") + " || "
                        + noted("--s.limits.dry-run=true", "l.dryRun()") + ") { return; }";
            default -> "";
        };
    }

    private String trigger() {
        return switch (random.nextInt(9)) {
            case 0 -> noted("--s.audit=true", "s.isAudit()");
            case 1 -> noted("--s.cache=true", "s.isCache()");
            case 2 -> noted("--s.retry.active=true", "s.getRetry().isActive()");
            case 3 -> noted("--s.limits.strict=true", "l.strict()");
            case 4 -> noted("--s.style=fancy", "s.isFancy()");
            case 5 -> noted("--s.mode=blue", "s.getMode() == Mode.BLUE");
            case 6 -> "e.getProperty(\"" + conditions.key() + "\", Boolean.class, false)";
            case 7 -> noted("--spring.profiles.active=night", "e.matchesProfiles(\"night\")");
            default -> "true";
        };
    }

    private String use() {
        if (isCareful || random.nextInt(4) == 0) {
            return conditions.pick("p.ifAvailable(Object::hashCode);", "p.forEach(Object::hashCode);");
        }
        return conditions.pick(
                "p.getObject();", "p.getIfAvailable().hashCode();", "p.stream().findFirst().orElseThrow();");
    }

    private String onUnlessSwitchedOff(String key) {
        return noted("--" + key + "=false", "@ConditionalOnProperty(name = \"" + key + "\", matchIfMissing = true)");
    }

    private String noted(String change, String code) {
        conditions.changes().add(change);
        return code;
    }
}
