package dev.conditiontest;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ScratchDirectory;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Random condition trees in random situations: our active set is what a plain Spring application defines. */
class RandomTreeProperties {

    private static final int SITUATIONS = 8;
    private static final int MARKERS = 4;

    @Property(
            tries = 8,
            seed = "20261220",
            shrinking = ShrinkingMode.OFF,
            afterFailure = AfterFailureMode.PREVIOUS_SEED)
    void ourActiveSetIsWhatAnApplicationDefines(@ForAll long seed) {
        try (ScratchDirectory scratch = new ScratchDirectory()) {
            Generator generator = new Generator(new Random(seed));
            List<String> types = new ArrayList<>(
                    IntStream.range(0, 4).mapToObj(generator::autoConfiguration).toList());
            types.add(generator.tests());
            Project project = new Project(Path.of(URI.create(scratch.url().toString())))
                    .compile("out", "random", types.toArray(String[]::new));
            JUnit.assertPassed(JUnit.run(project.load("random.Situations")), SITUATIONS);
        }
    }

    private static final class Generator {

        private final Random random;
        private int names;

        Generator(Random random) {
            this.random = random;
        }

        String autoConfiguration(int number) {
            String order = number < 3 && random.nextBoolean()
                    ? "(after = Auto" + (number + 1 + random.nextInt(3 - number)) + ".class)"
                    : "";
            return "@AutoConfiguration" + order + conditions(false) + " class Auto" + number + body(2);
        }

        String tests() {
            StringBuilder tests = new StringBuilder(
                    "@ConditionTest({Auto0.class, Auto1.class, Auto2.class, Auto3.class}) class Situations {");
            IntStream.range(0, MARKERS).forEach(marker -> tests.append("static class M" + marker + " {}"));
            for (int number = 0; number < SITUATIONS; number++) {
                String pairs = IntStream.range(0, 3)
                        .mapToObj(key -> "\"" + (random.nextInt(3) == 0 ? "unused" : "p") + key + "="
                                + random.nextBoolean() + "\"")
                        .collect(joining(","));
                String profile = "\"f" + random.nextInt(3) + "\"";
                String bean = marker();
                tests.append("""
                    @Test @WithProperty({%2$s}) @WithProfile(%3$s) @WithBean(%4$s.class)
                    void situation%1$d(ConditionReport report) { compare(report, %3$s, %4$s.class, %2$s); }
                    """.formatted(number, pairs, profile, bean));
            }
            return tests + """
                @ImportAutoConfiguration({Auto0.class, Auto1.class, Auto2.class, Auto3.class}) static class Application {}
                static class Plain implements Condition {
                    public boolean matches(ConditionContext context,
                        org.springframework.core.type.AnnotatedTypeMetadata metadata) {
                        return context.getEnvironment().containsProperty("p0");
                    }
                }
                static class Either extends AnyNestedCondition {
                    Either() { super(ConfigurationPhase.REGISTER_BEAN); }
                    @ConditionalOnProperty("p1") static class One {}
                    @ConditionalOnBean(M0.class) static class Other {}
                }
                static void compare(ConditionReport report, String profile, Class<?> bean, String... pairs) {
                    try (var real = new org.springframework.boot.builder.SpringApplicationBuilder(bean, Application.class)
                            .web(org.springframework.boot.WebApplicationType.NONE)
                                .bannerMode(org.springframework.boot.Banner.Mode.OFF)
                            .profiles(profile).properties(pairs).properties("logging.level.root=off").run()) {
                        assertThat(report.subjects().stream().filter(Subject::isActive)
                            .map(subject -> subject.methodName().orElse(subject.className())))
                                .containsExactlyInAnyOrderElementsOf(Stream.of(real.getBeanDefinitionNames())
                                    .filter(name -> name.matches("bean\\\\d+|random.Auto.*")).toList());
                    }
                    assertThat(report.subjects()).allSatisfy(subject -> {
                        boolean refused = subject.conditions().stream()
                            .anyMatch(condition -> condition.outcome() == Outcome.DID_NOT_MATCH);
                        assertThat(subject.outcome()).isEqualTo(subject.isActive() ? Outcome.MATCHED : refused
                            ? Outcome.DID_NOT_MATCH : Outcome.NOT_EVALUATED);
                        assertThat(subject.reason()).matches("|its (enclosing )?class .*");
                    });
                }}\
                """;
        }

        private String body(int depth) {
            StringBuilder body = new StringBuilder("{");
            for (int member = 1 + random.nextInt(4); member > 0; member--) {
                String type = marker();
                body.append(
                        depth > 0 && random.nextInt(3) == 0
                                ? "@Configuration(proxyBeanMethods = false)" + conditions(false)
                                        + " static class Nested" + names++ + body(depth - 1)
                                : "@Bean" + conditions(true) + " " + type + " bean" + names++ + "() { return new "
                                        + type + "(); }");
            }
            return body + "}";
        }

        private String conditions(boolean onMethod) {
            List<String> all = new ArrayList<>(List.of(
                    "@ConditionalOnProperty(name = \"p" + random.nextInt(3) + "\", matchIfMissing = "
                            + random.nextBoolean() + ")",
                    "@ConditionalOnBean(" + marker() + ".class)",
                    "@ConditionalOnMissingBean" + (onMethod && random.nextBoolean() ? "" : "(" + marker() + ".class)"),
                    "@ConditionalOnSingleCandidate(" + marker() + ".class)",
                    "@Profile(\"" + (random.nextInt(3) == 0 ? "" : "!") + "f" + random.nextInt(3) + "\")",
                    "@ConditionalOnClass(name = \"" + (random.nextInt(4) == 0 ? "no.Such" : "java.util.List") + "\")",
                    "@Conditional(Situations." + (random.nextBoolean() ? "Plain" : "Either") + ".class)"));
            Collections.shuffle(all, random);
            return " " + String.join(" ", all.subList(0, random.nextInt(onMethod ? 3 : 2)));
        }

        private String marker() {
            return "Situations.M" + random.nextInt(MARKERS);
        }
    }
}
