package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.classpath.IsolatedLoaders;
import dev.conditiontest.internal.coverage.AllContexts;
import dev.conditiontest.internal.coverage.CoverageCollector;
import dev.conditiontest.internal.coverage.CoverageSettings;
import dev.conditiontest.internal.snapshot.Writes;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What lasts as long as one execution of the Jupiter engine. */
final class TestRun implements ExtensionContext.Store.CloseableResource, AutoCloseable {

    private final Optional<CoverageCollector> coverage;

    private final boolean isPublishedElsewhere;

    private TestRun(ExtensionContext root) {
        Optional<CoverageSettings> settings = CoverageSettings.read(root::getConfigurationParameter);
        Optional<CoverageCollector> shared = settings.flatMap(AllContexts::collectorFor);
        this.isPublishedElsewhere = shared.isPresent();
        this.coverage = shared.or(() -> settings.map(CoverageCollector::new));
        if (!isPublishedElsewhere
                && settings.filter(CoverageSettings::countsAllContexts).isPresent()) {
            coverage.orElseThrow()
                    .noteUnrecorded("every context but those of a @ConditionTest, because the launcher did not register"
                            + " condition-test's listener");
        }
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
            coverage.filter(collector -> !isPublishedElsewhere).ifPresent(CoverageCollector::publish);
        } finally {
            Writes.runFinished();
            IsolatedLoaders.runFinished();
        }
    }
}
