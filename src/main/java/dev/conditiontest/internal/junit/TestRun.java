package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.classpath.IsolatedLoaders;
import dev.conditiontest.internal.coverage.CoverageCollector;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What lasts as long as one execution of the Jupiter engine. */
final class TestRun implements ExtensionContext.Store.CloseableResource, AutoCloseable {

    private static final String COVERAGE = "conditiontest.coverage.";

    private final Optional<CoverageCollector> coverage;

    private TestRun(ExtensionContext root) {
        this.coverage = root.getConfigurationParameter(COVERAGE + "dir")
                .filter(directory -> !directory.isBlank())
                .map(directory -> new CoverageCollector(
                        Path.of(directory.strip()),
                        root.getConfigurationParameter(COVERAGE + "build").filter(build -> !build.isBlank()),
                        root.getConfigurationParameter(COVERAGE + "includeAudit", Boolean::parseBoolean)
                                .orElse(false)));
        IsolatedLoaders.runStarted();
    }

    static TestRun of(ExtensionContext context) {
        ExtensionContext root = context.getRoot();
        return root.getStore(ConditionTestExtension.NAMESPACE)
                .getOrComputeIfAbsent(TestRun.class, key -> new TestRun(root), TestRun.class);
    }

    Optional<CoverageCollector> coverage() {
        return coverage;
    }

    @Override
    public void close() {
        try {
            coverage.ifPresent(CoverageCollector::publish);
        } finally {
            IsolatedLoaders.runFinished();
        }
    }
}
