package dev.conditiontest.differential;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The source of four random auto-configurations, and of an application's random classes for a scan to find. */
final class RandomStarter {

    static final int MARKERS = 4;

    private final Random random;
    private int names;

    RandomStarter(Random random) {
        this.random = random;
    }

    String autoConfiguration(int number) {
        String order = number < 3 && random.nextBoolean()
                ? "(after = Auto" + (number + 1 + random.nextInt(3 - number)) + ".class)"
                : "";
        return "@AutoConfiguration" + order + conditions(false) + imports() + " class Auto" + number + body(2);
    }

    String userConfiguration(int number) {
        return "@Configuration(proxyBeanMethods = false)" + conditions(false) + imports() + " class User" + number
                + body(1);
    }

    /** What the other classes import, extend and look for. */
    String parts() {
        StringBuilder parts = new StringBuilder("class Parts {");
        for (int marker = 0; marker < MARKERS; marker++) {
            parts.append("""
                public static class M%1$d {}
                    static class Wrapped%1$d extends M%1$d {}
                    static class Wrapper%1$d implements BeanPostProcessor {
                        public Object postProcessAfterInitialization(Object bean, String name) {
                            return bean instanceof M%1$d ? new Wrapped%1$d() : bean;
                        }
                    }
                static class Factory%1$d implements org.springframework.beans.factory.FactoryBean<M%1$d> {
                    public M%1$d getObject() { return new M%1$d(); }
                    public Class<?> getObjectType() { return M%1$d.class; }
                }
                static class Registrar%1$d implements ImportBeanDefinitionRegistrar {
                    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
                        registry.registerBeanDefinition("of" + importer.getClassName() + %1$d,
                            new RootBeanDefinition(M%1$d.class));
                    }
                }
                """.formatted(marker));
            parts.append(conditions(false) + " static class Imported" + marker + body(0));
        }
        return "import org.springframework.beans.factory.support.*; import org.springframework.core.type.*;"
                + "import org.springframework.beans.factory.config.BeanPostProcessor;" + parts
                + """
                static class Plain implements Condition {
                    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
                        return context.getEnvironment().containsProperty("p0");
                    }
                }
                static class Either extends AnyNestedCondition {
                    Either() { super(ConfigurationPhase.REGISTER_BEAN); }
                    @ConditionalOnProperty("p1") static class One {}
                    @ConditionalOnBean(M0.class) static class Other {}
                }}\
                """;
    }

    private String imports() {
        return random.nextInt(3) > 0
                ? ""
                : " @Import(Parts." + (random.nextBoolean() ? "Registrar" : "Imported") + random.nextInt(MARKERS)
                        + ".class)";
    }

    private String body(int depth) {
        StringBuilder body = new StringBuilder("{");
        for (int member = 1 + random.nextInt(4); member > 0; member--) {
            body.append(
                    depth > 0 && random.nextInt(3) == 0
                            ? "@Configuration(proxyBeanMethods = false)" + conditions(false) + " static class Nested"
                                    + names++ + body(depth - 1)
                            : method());
        }
        return body + "}";
    }

    private String method() {
        if (random.nextInt(6) == 0) {
            String wrapper = "Parts.Wrapper" + random.nextInt(MARKERS);
            return "@Bean" + conditions(true) + " static " + wrapper + " bean" + names++ + "() { return new " + wrapper
                    + "(); }";
        }
        String type = random.nextInt(5) == 0 ? "Parts.Factory" + random.nextInt(MARKERS) : marker();
        // Now and then a bean needs another, which may be missing or ambiguous.
        String needs = random.nextInt(25) == 0 ? marker() + " needed" : "";
        return "@Bean" + conditions(true) + " " + type + " bean" + names++ + "(" + needs + ") { return new " + type
                + "(); }";
    }

    private String conditions(boolean onMethod) {
        List<String> all = new ArrayList<>(List.of(
                "@ConditionalOnProperty(name = \"p" + random.nextInt(3) + "\", matchIfMissing = " + random.nextBoolean()
                        + ")",
                "@ConditionalOnBean(" + marker() + ".class)",
                "@ConditionalOnMissingBean" + (onMethod && random.nextBoolean() ? "" : "(" + marker() + ".class)"),
                "@ConditionalOnSingleCandidate(" + marker() + ".class)",
                "@Profile(\"" + (random.nextInt(3) == 0 ? "" : "!") + "f" + random.nextInt(3) + "\")",
                "@ConditionalOnClass(name = \"" + (random.nextInt(4) == 0 ? "no.Such" : "java.util.List") + "\")",
                "@Conditional(Parts." + (random.nextBoolean() ? "Plain" : "Either") + ".class)"));
        Collections.shuffle(all, random);
        return " " + String.join(" ", all.subList(0, random.nextInt(onMethod ? 3 : 2)));
    }

    private String marker() {
        return "Parts.M" + random.nextInt(MARKERS);
    }
}
