package dev.conditiontest.internal.launch;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.twin.TwinLoaders;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.util.ReflectionUtils;

/**
 * A scenario that is ready to run. Its runner, context and report may belong to another class loader than the caller's,
 * so they have no static type here.
 */
public interface ContextLauncher extends AutoCloseable {

    /**
     * Checks what can be checked without running the scenario.
     *
     * @param loader the test's own loader, or an isolated one
     * @param observer is told of each run, those of the runner too
     */
    static ContextLauncher open(Scenario scenario, ClassLoader loader, Optional<Consumer<Supplier<Run>>> observer) {
        return open(scenario, loader, observer, Optional.empty());
    }

    /** The same for a trial of the audit. */
    static ContextLauncher openTrial(Scenario scenario, ClassLoader loader, TrialSetUp setUp) {
        return open(scenario, loader, Optional.empty(), Optional.of(setUp));
    }

    private static ContextLauncher open(
            Scenario scenario,
            ClassLoader loader,
            Optional<Consumer<Supplier<Run>>> observer,
            Optional<TrialSetUp> trial) {
        return ContextClassLoader.supply(loader, () -> {
            try {
                return Class.forName("dev.conditiontest.internal.spring.context.SpringContextLauncher", true, loader)
                        .asSubclass(ContextLauncher.class)
                        .getConstructor(Scenario.class, ClassLoader.class, Optional.class, Optional.class)
                        .newInstance(scenario, loader, observer, trial);
            } catch (ReflectiveOperationException failure) {
                ReflectionUtils.handleReflectionException(failure);
                throw new IllegalStateException(failure);
            }
        });
    }

    /** The loader that the scenario's classes come from. */
    static ClassLoader loaderFor(Scenario scenario) {
        return scenario.classPath().isEmpty()
                ? scenario.testClass().getClassLoader()
                : TwinLoaders.get(scenario.testClass(), scenario.classPath());
    }

    /** The context's class loader, which also has the scenario's resources. */
    ClassLoader classLoader();

    /** A runner of that type that has not run. */
    Object runner(WebType type);

    /** The assertable context. It is started on the first call, and stays open until the launcher is closed. */
    Object context(WebType type);

    /** The type of that context, which in a whole application is known only once it has started. */
    WebType webType();

    /** The report of that context. */
    Object report();

    /** Pursues the goal of a trial, and gives all that the audit asks to know. */
    Recording record();

    /** Closes the context, and throws a mistake that a run of the runner came across. */
    @Override
    void close();
}
