package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.text.Json;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Compares stored coverage with a minimum. */
public final class Threshold {

    private static final int BELOW = 1;
    private static final int UNUSABLE = 2;
    private static final long MEBIBYTE = 1024 * 1024;
    private static final int MOST_MEBIBYTES = 256;
    private static final BigDecimal ALL = BigDecimal.valueOf(100);

    private Threshold() {}

    /** Gives the exit status. */
    public static int check(List<String> arguments, PrintStream out, PrintStream err) {
        if (arguments.size() < 2
                || !arguments.get(arguments.size() - 1).matches("\\d+(\\.\\d+)?%?")
                || minimum(arguments).compareTo(ALL) > 0) {
            err.println("Usage: CoverageCheck DIR... MINIMUM_PERCENT, with a percentage from 0 to 100. Got " + arguments
                    + ".");
            return UNUSABLE;
        }
        List<String> directories = arguments.subList(0, arguments.size() - 1);
        String where = String.join(" and ", directories);
        Coverage coverage;
        try {
            coverage = readAll(directories);
        } catch (IOException | IllegalArgumentException unusable) {
            err.println("Cannot check the condition coverage in " + where + ": " + unusable.getMessage());
            return UNUSABLE;
        } catch (OutOfMemoryError tooLarge) {
            err.println(
                    "Cannot check the condition coverage in " + where + ": it does not fit into the heap. Raise -Xmx.");
            return UNUSABLE;
        }
        BigDecimal needed = minimum(arguments).multiply(BigDecimal.valueOf(coverage.outcomes()));
        boolean below = ALL.multiply(BigDecimal.valueOf(coverage.covered())).compareTo(needed) < 0;
        if (below) {
            out.println("Below the minimum of " + minimum(arguments) + "%. No test has seen:");
            coverage.conditions()
                    .forEach(condition -> condition.sides().stream()
                            .filter(side -> !coverage.isCovered(side))
                            .forEach(side -> out.println("  " + Names.withoutPackage(condition.subject()) + " "
                                    + condition.annotation() + " " + side.verb() + "."
                                    + (side.suggestsATest()
                                            ? "\n\n" + side.suggestion().indent(4)
                                            : " " + side.suggestion()))));
        }
        out.println(coverage.summary(directories.stream().map(Path::of).toList()));
        if (!coverage.extent().unreadable().isEmpty()) {
            err.println("Cannot check the condition coverage in " + where
                    + ": its total may lack conditions. Put what the classes above need on the test class path.");
            return UNUSABLE;
        }
        return below ? BELOW : 0;
    }

    private static BigDecimal minimum(List<String> arguments) {
        return new BigDecimal(arguments.get(arguments.size() - 1).replace("%", ""));
    }

    /** The sum of several test suites. */
    private static Coverage readAll(List<String> directories) throws IOException {
        List<Coverage> all = new ArrayList<>();
        for (String directory : directories) {
            all.add(read(Path.of(directory)));
        }
        Coverage coverage = Coverage.sum(all, all.stream().allMatch(Coverage::includesAudit));
        if (coverage.outcomes() == 0) {
            List<String> sentences = new ArrayList<>(List.of("the tests had no condition to cover."));
            sentences.addAll(coverage.extent().warnings());
            throw new IOException(String.join(" ", sentences));
        }
        return coverage;
    }

    private static Coverage read(Path directory) throws IOException {
        Path file = directory.resolve(CoverageJson.FILE);
        if (!Files.isRegularFile(file)) {
            String problem =
                    Files.isDirectory(directory) ? "it has no " + CoverageJson.FILE : "there is no such directory";
            return CoverageDirectory.leftByGradleTasks(directory)
                    .orElseThrow(() -> new IOException(
                            problem + ". Did the tests run with conditiontest.coverage.dir set to it?"));
        }
        if (Files.size(file) > MOST_MEBIBYTES * MEBIBYTE) {
            throw new IOException(CoverageJson.FILE + " has " + Files.size(file) + " bytes, and the limit is "
                    + MOST_MEBIBYTES + " MiB.");
        }
        return CoverageJson.read(Json.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8)));
    }
}
