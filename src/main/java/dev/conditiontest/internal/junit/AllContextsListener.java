package dev.conditiontest.internal.junit;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.coverage.AllContexts;
import dev.conditiontest.internal.coverage.CoverageSettings;
import dev.conditiontest.internal.snapshot.Caller;
import dev.conditiontest.internal.text.StoredFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * JUnit finds this listener by itself. It does nothing unless coverage is to count all contexts, or snapshots are being
 * written.
 */
public final class AllContextsListener implements TestExecutionListener {

    private volatile @Nullable Listening listening;

    private record Listening(TestPlan plan, AllContexts contexts) {}

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (isWanted(plan)) {
            CoverageSettings.read(plan.getConfigurationParameters()::get)
                    .ifPresent(settings ->
                            listening = new Listening(plan, new AllContexts(settings, SupportedVersions.problem())));
        }
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        if (Boolean.getBoolean(StoredFile.UPDATE)) {
            Caller.noteInvocation(node.getUniqueId());
        }
        Listening run = listening;
        if (run != null) {
            List<TestIdentifier> path = new ArrayList<>();
            for (Optional<TestIdentifier> level = Optional.of(node);
                    level.isPresent();
                    level = run.plan().getParent(level.get())) {
                path.add(0, level.get());
            }
            run.contexts()
                    .started(
                            node.getUniqueId(),
                            path.stream()
                                    .skip(1)
                                    .map(TestIdentifier::getDisplayName)
                                    .collect(joining(" > ")),
                            path.stream()
                                    .flatMap(AllContextsListener::classOf)
                                    .findFirst()
                                    .orElse(null),
                            node.isTest());
            if (node.getSource().orElse(null) instanceof MethodSource method) {
                run.contexts().noteRun(method.getJavaClass(), method.getMethodName());
            }
        }
    }

    /** A disabled test may have had its instance made, and with that its context. */
    @Override
    public void executionSkipped(TestIdentifier node, String reason) {
        executionStarted(node);
        executionFinished(node, TestExecutionResult.successful());
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        Listening run = listening;
        if (run != null) {
            run.contexts().finished(node.getUniqueId());
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        Listening run = listening;
        if (run != null) {
            listening = null;
            run.contexts().publish();
        }
    }

    private static boolean isWanted(TestPlan plan) {
        try {
            return plan.getConfigurationParameters()
                    .get(CoverageSettings.ALL_CONTEXTS)
                    .filter(value -> Boolean.parseBoolean(value.strip()))
                    .isPresent();
        } catch (NoSuchMethodError beforeJUnit58) {
            return false;
        }
    }

    private static Stream<Class<?>> classOf(TestIdentifier node) {
        return node.getSource().stream()
                .flatMap(source -> source instanceof ClassSource type
                        ? Stream.<Class<?>>of(type.getJavaClass())
                        : source instanceof MethodSource method
                                ? Stream.<Class<?>>of(method.getJavaClass())
                                : Stream.empty());
    }
}
