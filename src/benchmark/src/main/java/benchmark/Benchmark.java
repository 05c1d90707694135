package benchmark;

import static benchmark.Sources.Contender.BARE_RUNNER;
import static benchmark.Sources.Contender.CLASS_PATH_EXCLUSIONS;
import static benchmark.Sources.Contender.CONDITION_TEST;
import static benchmark.Sources.Contender.CONDITION_TEST_WITH_REPORT;
import static benchmark.Sources.Contender.FILTERED_CLASS_LOADER;

import benchmark.Workspace.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the contenders' JVMs in turn, round after round, and prints medians. */
public final class Benchmark {

    private static final int CONDITIONS = 20;
    /** Four class conditions, and one bean method with two more. */
    private static final int FEW_CONDITIONS = 6;

    private static final String[] SMALL_JVM = {"-Xmx320m", "-XX:MaxMetaspaceSize=256m"};

    private final Workspace workspace;
    private final int rounds;

    private Benchmark(Workspace workspace, int rounds) {
        this.workspace = workspace;
        this.rounds = rounds;
    }

    /** Takes the working directory, the number of rounds, and the names of the suites or "all". */
    public static void main(String[] args) throws Exception {
        Workspace workspace = new Workspace(Path.of(args[0]));
        for (int number = 0; number < Sources.LIBRARIES; number++) {
            workspace.addLibrary("small" + number);
        }
        Benchmark benchmark = new Benchmark(workspace, Integer.parseInt(args[1]));
        for (String suite :
                (args[2].equals("all") ? "exclusions,plain,scaling,application,coverage,memory" : args[2]).split(",")) {
            benchmark.run(suite);
        }
    }

    private void run(String suite) throws Exception {
        switch (suite) {
            case "exclusions" -> {
                compareExclusions(CONDITIONS);
                compareExclusions(FEW_CONDITIONS);
            }
            case "plain" -> {
                comparePlainTests(CONDITIONS);
                comparePlainTests(FEW_CONDITIONS);
            }
            case "shop" -> compareShop();
            case "scaling" ->
                compare(
                        "Ten times the work",
                        workspace.suite(
                                "300 tests, 20 conditions",
                                Sources.tests(CONDITION_TEST_WITH_REPORT, 25, CONDITIONS, false)),
                        workspace.suite(
                                "3000 tests, 20 conditions",
                                Sources.tests(CONDITION_TEST_WITH_REPORT, 250, CONDITIONS, false)),
                        workspace.suite(
                                "300 tests, 200 conditions",
                                Sources.tests(CONDITION_TEST_WITH_REPORT, 25, 10 * CONDITIONS, false)));
            case "application" -> compareWithNewJvm();
            case "coverage" ->
                compare(
                        "300 runner tests, 2 slices, 3 applications",
                        workspace.suite("coverage off", ApplicationSources.existingSuite()),
                        workspace.suite(
                                "allContexts",
                                ApplicationSources.existingSuite(),
                                "-Dconditiontest.coverage.allContexts=true",
                                "-Dconditiontest.coverage.dir=" + workspace.path("coverage")));
            case "audit" -> compareAudits();
            case "memory" -> {
                runOnce("200 exclusions", Sources.distinctExclusions(200), SMALL_JVM);
                runOnce("500 trials with a static field", ApplicationSources.auditWithAStaticField(300), SMALL_JVM);
            }
            default -> throw new IllegalArgumentException("There is no suite " + suite);
        }
    }

    private void compareExclusions(int conditions) throws Exception {
        compare(
                "12 classes x 5 tests, 4 exclusions, " + conditions + " conditions",
                suite("condition-test", CONDITION_TEST, 5, conditions, true),
                suite("with the report", CONDITION_TEST_WITH_REPORT, 5, conditions, true),
                suite("@ClassPathExclusions", CLASS_PATH_EXCLUSIONS, 5, conditions, true),
                suite("FilteredClassLoader", FILTERED_CLASS_LOADER, 5, conditions, true));
    }

    private void comparePlainTests(int conditions) throws Exception {
        compare(
                "12 classes x 25 tests, no exclusion, " + conditions + " conditions",
                suite("bare runner", BARE_RUNNER, 25, conditions, false),
                suite("condition-test", CONDITION_TEST, 25, conditions, false),
                suite("with the report", CONDITION_TEST_WITH_REPORT, 25, conditions, false));
    }

    private Suite suite(String name, Sources.Contender contender, int tests, int conditions, boolean isExcluding)
            throws IOException {
        String shape = (isExcluding ? " excluding " : " plain ") + conditions;
        return new Suite(
                name,
                workspace
                        .suite(name + shape, Sources.tests(contender, tests, conditions, isExcluding))
                        .command());
    }

    /** It needs one starter's Maven profile, whose libraries would change what the other suites start. */
    private void compareAudits() throws Exception {
        String[] options = {"-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=200m", "-XX:+UseSerialGC"};
        Map<String, String> full = ApplicationSources.releasedStarter("");
        compare(
                "The audit of a released starter",
                workspace.suite("0.3.0", full, options).on("0.3.0"),
                workspace.suite("the full audit", full, options),
                workspace.suite("quick", ApplicationSources.releasedStarter(".quick()"), options));
    }

    /** It needs the Maven profile "shop", which compiles the application of the consumer projects. */
    private void compareShop() throws Exception {
        compare(
                "An application with JPA, four profiles, a group and three flags",
                workspace.existingTest("one @SpringBootTest", "example.shop.ShopApplicationTests"),
                workspace.existingTest("its audit", "example.shop.ShopAuditTests"));
    }

    private void runOnce(String title, Map<String, String> sources, String... jvmOptions) throws Exception {
        Suite suite = workspace.suite(title, sources, jvmOptions);
        long start = System.nanoTime();
        String output = suite.output();
        System.out.printf(
                "%n%s with %s: %.0f s%n", title, String.join(" ", jvmOptions), (System.nanoTime() - start) / 1e9);
        output.lines()
                .filter(line -> line.matches("(jars open twice|passed|peak memory|trials): .*"))
                .forEach(line -> System.out.println("  " + line));
    }

    /** The warm suites time themselves, for the start of their JVM is no part of a test or a trial. */
    private void compareWithNewJvm() throws Exception {
        Suite cold = workspace.program("a new JVM", ApplicationSources.program());
        List<Suite> warm = List.of(
                workspace.suite("a test after the first", ApplicationSources.repeated()),
                workspace.suite("a trial of the audit", ApplicationSources.audit(20)));
        double[][] seconds = new double[1 + warm.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            seconds[0][round] = cold.time();
            for (int index = 0; index < warm.size(); index++) {
                seconds[index + 1][round] =
                        Double.parseDouble(warm.get(index).output().replaceFirst("(?s).*seconds each: (\\S+).*", "$1"));
            }
        }
        print(
                "One whole application",
                Stream.concat(Stream.of(cold), warm.stream()).toList(),
                seconds);
    }

    /** Each ratio is the median over the rounds of a suite's time divided by the first suite's in the same round. */
    private void compare(String title, Suite... suites) throws Exception {
        double[][] seconds = new double[suites.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int index = 0; index < suites.length; index++) {
                seconds[index][round] = suites[index].time();
            }
        }
        print(title, List.of(suites), seconds);
    }

    private void print(String title, List<Suite> suites, double[][] seconds) {
        System.out.printf("%n%s%n", title);
        for (int index = 0; index < suites.size(); index++) {
            double[] own = seconds[index];
            System.out.printf(
                    "  %-28s %7.3f s  %5.3f x%n",
                    suites.get(index).name(),
                    median(Arrays.stream(own)),
                    median(IntStream.range(0, rounds).mapToDouble(round -> own[round] / seconds[0][round])));
        }
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
