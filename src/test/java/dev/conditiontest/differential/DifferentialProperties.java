package dev.conditiontest.differential;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.classpath.ScratchDirectory;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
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
import net.jqwik.api.Tag;

/**
 * Random starters in random situations: start-up, bean names, wrapped beans, profiles and the report's active set are a
 * real application's. {@code -Ddifferential.rounds=n} runs n times as many.
 */
@Tag("slow")
class DifferentialProperties {

    private static final int SITUATIONS = 12;

    @Property(
            tries = 10,
            seed = "20261220",
            shrinking = ShrinkingMode.OFF,
            afterFailure = AfterFailureMode.PREVIOUS_SEED)
    void ourVerdictIsARealApplications(@ForAll long seed) {
        for (int round = 0; round < Integer.getInteger("differential.rounds", 1); round++) {
            try (ScratchDirectory scratch = new ScratchDirectory()) {
                compare(
                        new Random(seed + 7919L * round),
                        Path.of(URI.create(scratch.url().toString())));
            }
        }
    }

    private static void compare(Random random, Path root) {
        RandomStarter starter = new RandomStarter(random);
        List<String> types =
                new ArrayList<>(List.of(starter.parts(), starter.userConfiguration(0), starter.userConfiguration(1)));
        IntStream.range(0, 4).mapToObj(starter::autoConfiguration).forEach(types::add);
        Project project = new Project(root);
        types.add("@ConditionTest({Auto0.class, Auto1.class, Auto2.class}) @WithConfiguration({User0.class,"
                + " User1.class}) class Situations {"
                + IntStream.range(0, SITUATIONS)
                        .mapToObj(number -> situation(number, random, project))
                        .collect(joining())
                + "}");
        project.compile("out", "random", types.toArray(String[]::new));
        project.write("out/" + Project.IMPORTS_FILE, "random.Auto0\nrandom.Auto1\nrandom.Auto2\nrandom.Auto3");
        Journal.drain();
        JUnit.assertPassed(JUnit.run(project.load("random.Situations")), SITUATIONS);
        List<String> endings = Journal.drain();
        assertThat(endings).hasSize(SITUATIONS);
        System.out.println("Situations that started: " + Collections.frequency(endings, "started") + ", that failed: "
                + Collections.frequency(endings, "failed"));
    }

    /** The runner adds the last auto-configuration, a bean, and a property that may choose a profile. */
    private static String situation(int number, Random random, Project project) {
        project.write(
                "out/file" + number + ".properties",
                String.join(
                        "\n",
                        pair(random),
                        "spring.profiles.group.f0=f" + (1 + random.nextInt(2)),
                        "#---",
                        "spring.config.activate.on-profile=f" + random.nextInt(3),
                        pair(random)));
        String annotated = pair(random);
        String added = random.nextBoolean() ? "spring.profiles.active=f" + random.nextInt(3) : "other=" + number;
        return """
            @EnableAutoConfiguration
            @ComponentScan(useDefaultFilters = false,
                includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = "random.User.*"))
            static class Application%1$d {}
                final Object field%1$d = new Parts.M%5$d();

            @Test @WithProperty(value = "%2$s", files = "file%1$d.properties") @WithProfile("f%4$d")
            @WithBean(value = Parts.M%5$d.class, name = "own", %7$s)
            void situation%1$d(ApplicationContextRunner runner) {
                runner.withPropertyValues("%3$s").withBean("added", Parts.M%6$d.class)
                    .withConfiguration(AutoConfigurations.of(Auto3.class))
                    .run(ours -> dev.conditiontest.differential.RealApplications.compare(ours, Application%1$d.class,
                        Parts.M%5$d.class, Parts.M%6$d.class, "f%4$d", "--%2$s", "--%3$s",
                        "--spring.config.location=classpath:file%1$d.properties"));
            }
            """.formatted(
                        number,
                        annotated,
                        added,
                        random.nextInt(3),
                        random.nextInt(RandomStarter.MARKERS),
                        random.nextInt(RandomStarter.MARKERS),
                        List.of("mock = false", "mock = true", "field = \"field" + number + "\"")
                                .get(number % 3));
    }

    private static String pair(Random random) {
        return (random.nextInt(4) == 0 ? "unused" : "p") + random.nextInt(3) + "=" + random.nextBoolean();
    }
}
