package dev.conditiontest.differential;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.springframework.util.FileSystemUtils;

/**
 * Measures how many crashes the audit finds, with its default limit. A real {@code SpringApplication} starts each
 * random starter with every one and every two of its changes. Only a finding counts as found, and each finding must
 * crash such an application.
 */
@Tag("nightly")
class DetectionProperties {
    private static final int STARTERS = Integer.getInteger("detection.starters", 1);

    private static final double LOWEST_RATE_FOR_PAIRS = 0.98;
    private static final Pattern CHANGE = Pattern.compile(
            "with (s\\.[\\w.-]+=\\w+)|the profile (\\w+)|the platform (\\w+)|with a (\\w+ )?bean of starter.Starter.(\\w+)"
                    + "|in a (servlet|reactive|non-web)|without \\S*(gson)");

    private final Map<String, Integer> figures = new TreeMap<>();
    private final List<String> missedPairs = new ArrayList<>();

    @Property(tries = 1, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void crashesAreFoundBehindConditionsOfEveryKind(@ForAll long seed) throws IOException {
        measure(seed, one -> new SwitchedStarter(one, true));
    }

    @Property(tries = 1, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void crashesAreFoundInEveryPhaseOfTheStart(@ForAll long seed) throws IOException {
        measure(seed, LayeredStarter::new);
    }

    private void measure(long seed, LongFunction<GeneratedStarter> generator) throws IOException {
        Random seeds = new Random(seed + Long.getLong("detection.seed", 0));
        for (int judged = 0; judged < STARTERS; ) {
            Path root = Files.createTempDirectory("detection");
            try {
                judged += judge(generator.apply(seeds.nextLong()), root) ? 1 : 0;
            } finally {
                FileSystemUtils.deleteRecursively(root);
            }
        }
        System.out.println("Detection: " + figures + ", missed pairs=" + missedPairs.size());
        assertThat((double) missedPairs.size())
                .as("The missed pairs are %s", missedPairs)
                .isLessThanOrEqualTo(figures.getOrDefault("crashes of 2", 0) * (1 - LOWEST_RATE_FOR_PAIRS));
    }

    /** False for a starter that does not start as it is. */
    private boolean judge(GeneratedStarter starter, Path root) {
        Class<?> test = compile(starter, root);
        RealStarts real = new RealStarts(test.getClassLoader());
        if (real.failingBean(List.of()).isPresent()) {
            return false;
        }
        Map<String, List<String>> crashes = real.crashesOfOneOrTwo(starter.changes());
        Journal.drain();
        assertThat(JUnit.thrown(JUnit.run(test).allEvents().failed()))
                .as(starter.source())
                .isEmpty();
        List<String> findings = Journal.drain();

        // A finding stands for the crash that its own changes cause in a real application.
        List<Optional<String>> found =
                findings.stream().map(id -> real.failingBean(changesIn(id))).toList();
        crashes.forEach((bean, changes) -> {
            String crash = bean + " fails with " + changes + " in\n" + starter.source();
            boolean isFound = found.contains(Optional.of(bean));
            assertThat(isFound || changes.size() == 2)
                    .as("%s%nThe findings are %s", crash, findings)
                    .isTrue();
            if (!isFound) {
                missedPairs.add(crash);
            }
            figures.merge("crashes of " + changes.size(), 1, Integer::sum);
        });
        assertThat(found).as("%s in%n%s", findings, starter.source()).allMatch(Optional::isPresent);
        figures.merge(crashes.isEmpty() && findings.isEmpty() ? "sound starters" : "faulty starters", 1, Integer::sum);
        figures.merge("findings", findings.size(), Integer::sum);
        return true;
    }

    private static Class<?> compile(GeneratedStarter starter, Path root) {
        String classes = starter.autoConfigurations().stream()
                .map(name -> name.replace('$', '.') + ".class")
                .collect(joining(", "));

        String audit = """
                @ConditionTest({%s}) @WithApplication class Audit { @Test void audit(ConditionAudit audit) {
                    audit.kinds(Finding.Kind.TOGGLE, Finding.Kind.BACK_OFF, Finding.Kind.WEB_TYPE,
                        Finding.Kind.MISSING_DEPENDENCY)
                        .findings().forEach(finding -> dev.conditiontest.support.Journal.note(finding.id()));
                } }""".formatted(classes);
        String application = "@ImportAutoConfiguration({" + classes + "}) class Application {}";
        return new Project(root)
                .compile("classes", "starter", starter.source(), audit, application)
                .load("starter.Audit");
    }

    private static List<String> changesIn(String id) {
        return CHANGE.matcher(id).results().map(DetectionProperties::change).toList();
    }

    private static String change(MatchResult found) {
        int group = IntStream.of(1, 2, 3, 5, 6, 7)
                .filter(index -> found.group(index) != null)
                .findFirst()
                .orElseThrow();
        String value = found.group(group);
        return switch (group) {
            case 1 -> "--" + value;
            case 2 -> "--spring.profiles.active=" + value;
            case 3 -> "--spring.main.cloud-platform=" + value;
            case 5 -> requireNonNullElse(found.group(4), "").strip() + value;
            case 6 -> "web=" + value.replace("non-web", "none").toUpperCase(Locale.ROOT);
            default -> "without=" + value;
        };
    }
}
