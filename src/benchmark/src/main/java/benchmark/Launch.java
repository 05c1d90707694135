package benchmark;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** The main class of each timed JVM. It fails unless all tests pass. */
public final class Launch {

    private Launch() {}

    public static void main(String[] classes) throws IOException {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Stream.of(classes)
                                        .map(name -> selectClass(name))
                                        .toList())
                                .build(),
                        listener);
        listener.getSummary().printFailuresTo(new PrintWriter(System.out, true), 20);
        Path descriptors = Path.of("/proc/self/fd");
        if (Files.isDirectory(descriptors)) {
            List<String> jars = new ArrayList<>();
            for (File descriptor : descriptors.toFile().listFiles()) {
                jars.add(descriptor.getCanonicalPath());
            }
            jars.removeIf(path -> !path.endsWith(".jar"));
            Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .forEach(line -> System.out.println(
                            "peak memory: " + line.substring("VmHWM:".length()).strip()));
            // The JVM itself keeps each jar of the class path open once.
            System.out.println(
                    "jars open twice: " + (jars.size() - Set.copyOf(jars).size()));
        }
        System.out.println("passed: " + listener.getSummary().getTestsSucceededCount());
        System.exit(
                listener.getSummary().getTotalFailureCount() == 0
                                && listener.getSummary().getTestsSucceededCount() > 0
                        ? 0
                        : 1);
    }
}
