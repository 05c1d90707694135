package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.model.ForeignContexts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Counts the contexts that no launcher made, each for the test that started it. */
public final class AllContexts implements ForeignContexts.Listener {

    private static final String NO_TEST = "(no test)";
    private static final String ENGINE_TASK = "org.junit.platform.engine.support.hierarchical.NodeTestTask";

    private final CoverageSettings settings;
    private final CoverageCollector collector;
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final Running wholeRun = new Running(NO_TEST, null, null);
    // A thread that a test starts works for that test.
    @SuppressWarnings("ThreadLocalUsage") // A run that a test launches has tests of its own.
    private final ThreadLocal<Running> current = new InheritableThreadLocal<>();

    private final Map<Thread, List<ForeignContexts.Recording>> awaitingTheirTest = new ConcurrentHashMap<>();
    private volatile @Nullable Class<?> anyTestClass;

    /** A test or a container, and what was running on its thread before. */
    private static final class Running {
        final String name;
        final @Nullable Class<?> testClass;
        final @Nullable Running before;
        final Queue<ForeignContexts.Recording> contexts = new ConcurrentLinkedQueue<>();
        volatile boolean isOver;
        volatile boolean isTest;

        Running(String name, @Nullable Class<?> testClass, @Nullable Running before) {
            this.name = name;
            this.testClass = testClass;
            this.before = before;
        }
    }

    /** Starts to listen, unless something is in the way already. */
    public AllContexts(CoverageSettings settings, Optional<String> obstacle) {
        this.settings = settings;
        this.collector = new CoverageCollector(settings);
        ForeignContexts.add(this);
        obstacle.or(EvaluatorAgent::install)
                .ifPresent(why -> cannotRecord("every context but those of a @ConditionTest, because " + why));
    }

    /** The collector of the run that counts all contexts with these settings, and will publish them. */
    public static Optional<CoverageCollector> collectorFor(CoverageSettings settings) {
        return ForeignContexts.listener()
                .filter(AllContexts.class::isInstance)
                .map(AllContexts.class::cast)
                .filter(run -> run.settings.equals(settings))
                .map(run -> run.collector);
    }

    /** Call it on the thread that runs the test or container. */
    public void started(String id, String name, @Nullable Class<?> testClass, boolean isTest) {
        Running node = new Running(name.isEmpty() ? NO_TEST : name, testClass, current.get());
        node.isTest = isTest;
        Optional.ofNullable(awaitingTheirTest.remove(Thread.currentThread())).ifPresent(node.contexts::addAll);
        running.put(id, node);
        current.set(node);
        if (testClass != null) {
            anyTestClass = testClass;
            collector.declareModuleOf(testClass);
        }
    }

    public void noteRun(Class<?> testClass, String method) {
        collector.noteRun(testClass, method);
    }

    public void finished(String id) {
        Running node = running.remove(id);
        if (node != null) {
            current.set(node.before);
            count(node);
        }
    }

    public void publish() {
        ForeignContexts.remove(this);
        awaitingTheirTest.values().forEach(wholeRun.contexts::addAll);
        count(wholeRun);
        collector.publish();
    }

    @Override
    public void starting(ForeignContexts.Recording context) {
        if (isPreparingATest()) {
            awaitingTheirTest
                    .computeIfAbsent(Thread.currentThread(), thread -> new ArrayList<>())
                    .add(context);
            return;
        }
        Running own = current.get();
        if (own == null || own.isOver) {
            // A pool's thread is older than the test that it works for, which is then known only if it runs alone.
            List<Running> tests =
                    running.values().stream().filter(node -> node.isTest).toList();
            own = tests.size() == 1 ? tests.get(0) : wholeRun;
        }
        own.contexts.add(context);
    }

    @Override
    public void cannotRecord(String what) {
        collector.noteUnrecorded(what);
    }

    /** Spring's test context starts while JUnit makes the test's instance, before it says that the test has begun. */
    private static boolean isPreparingATest() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().equals(ENGINE_TASK))
                        .findFirst())
                .filter(frame -> frame.getMethodName().contains("prepare"))
                .isPresent();
    }

    private void count(Running node) {
        node.isOver = true;
        Class<?> testClass = node.testClass != null ? node.testClass : anyTestClass;
        while (testClass != null && !node.contexts.isEmpty()) {
            collector.addForeign(testClass, node.contexts.remove(), node.name);
        }
    }
}
