package benchmark;

import static benchmark.Sources.Contender.BARE_RUNNER;
import static benchmark.Sources.Contender.CLASS_PATH_EXCLUSIONS;
import static benchmark.Sources.Contender.CONDITION_TEST;
import static benchmark.Sources.Contender.CONDITION_TEST_WITH_REPORT;
import static benchmark.Sources.Contender.FILTERED_CLASS_LOADER;

import benchmark.Workspace.Suite;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs the contenders' JVMs in turn, round after round, and prints medians. */
public final class Benchmark {

    private static final int CONDITIONS = 20;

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
        for (String suite : (args[2].equals("all") ? "exclusions,plain,scaling,audit,memory" : args[2]).split(",")) {
            benchmark.run(suite);
        }
    }

    private void run(String suite) throws Exception {
        switch (suite) {
            case "exclusions" ->
                compare(
                        "12 classes x 5 tests, 4 exclusions",
                        workspace.suite("condition-test", Sources.tests(CONDITION_TEST, 5, CONDITIONS, true)),
                        workspace.suite(
                                "condition-test with report",
                                Sources.tests(CONDITION_TEST_WITH_REPORT, 5, CONDITIONS, true)),
                        workspace.suite(
                                "@ClassPathExclusions", Sources.tests(CLASS_PATH_EXCLUSIONS, 5, CONDITIONS, true)),
                        workspace.suite(
                                "FilteredClassLoader", Sources.tests(FILTERED_CLASS_LOADER, 5, CONDITIONS, true)));
            case "plain" ->
                compare(
                        "12 classes x 25 tests, no exclusion",
                        workspace.suite("bare runner", Sources.tests(BARE_RUNNER, 25, CONDITIONS, false)),
                        workspace.suite("condition-test, plain", Sources.tests(CONDITION_TEST, 25, CONDITIONS, false)),
                        workspace.suite(
                                "plain with report", Sources.tests(CONDITION_TEST_WITH_REPORT, 25, CONDITIONS, false)));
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
            case "audit" ->
                compare(
                        "50 conditions, 5 optional jars",
                        workspace.suite("one plain test", Sources.auditable(false)),
                        workspace.suite("audit", Sources.auditable(true)));
            case "memory" -> {
                long start = System.nanoTime();
                String output = workspace
                        .suite("memory", Sources.distinctExclusions(200), "-Xmx512m", "-XX:MaxMetaspaceSize=256m")
                        .output();
                System.out.printf(
                        "%n200 exclusions with -Xmx512m -XX:MaxMetaspaceSize=256m: %.0f s%n",
                        (System.nanoTime() - start) / 1e9);
                output.lines()
                        .filter(line -> line.matches("(jars open twice|passed): .*"))
                        .forEach(line -> System.out.println("  " + line));
            }
            default -> throw new IllegalArgumentException("There is no suite " + suite);
        }
    }

    /** Each ratio is the median over the rounds of a suite's time divided by the first suite's in the same round. */
    private void compare(String title, Suite... suites) throws Exception {
        double[][] seconds = new double[suites.length][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int index = 0; index < suites.length; index++) {
                seconds[index][round] = suites[index].time();
            }
        }
        System.out.printf("%n%s%n", title);
        for (int index = 0; index < suites.length; index++) {
            double[] own = seconds[index];
            System.out.printf(
                    "  %-28s %6.2f s  %5.2f x%n",
                    suites[index].name(),
                    median(Arrays.stream(own)),
                    median(IntStream.range(0, rounds).mapToDouble(round -> own[round] / seconds[0][round])));
        }
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
