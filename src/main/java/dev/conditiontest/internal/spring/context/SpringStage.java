package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.stage.Stage;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The stage of one scenario, on the Spring of its class loader. */
public final class SpringStage implements Stage {

    private final Scenario scenario;
    private final ClassLoader loader;
    private final Optional<Consumer<Run>> observer;
    private final ScenarioEnvironment environment;
    private final UserBeans beans;
    private final Queue<Mistake> unreported = new ConcurrentLinkedQueue<>();
    private @Nullable ContextLife life;
    private @Nullable ApplicationContext context;
    private @Nullable Mistake mistakeOfContext;

    public SpringStage(Scenario scenario, ClassLoader base, Optional<Consumer<Run>> observer) {
        this.scenario = scenario;
        this.observer = observer;
        this.beans = new UserBeans(scenario, base);
        Map<String, String> resources = EarlyOrder.addMetadata(scenario.resources(), scenario.early());
        this.loader = resources.isEmpty() ? base : new ResourceOverlay(resources, base);
        try {
            this.environment = new ScenarioEnvironment(scenario, loader);
        } catch (RuntimeException mistake) {
            removeResources();
            throw mistake;
        }
    }

    @Override
    public ClassLoader classLoader() {
        return loader;
    }

    @Override
    public Object runner() {
        return ContextClassLoader.supply(
                loader,
                () -> Runners.create(
                        scenario.webType(), loader, additions -> new ContextLife(this, additions).prepare()));
    }

    @Override
    public synchronized ApplicationContext context() {
        if (context == null) {
            ContextLife own = new ContextLife(this, RunnerAdditions.none(loader));
            life = own;
            context = ContextClassLoader.supply(
                    loader,
                    () -> Runners.assertable(scenario.webType(), () -> {
                        ConfigurableApplicationContext prepared = own.prepare();
                        prepared.refresh();
                        own.setRunWantedLater(true);
                        return prepared;
                    }));
            mistakeOfContext = unreported.poll();
        }
        if (mistakeOfContext != null) {
            throw mistakeOfContext;
        }
        return context;
    }

    @Override
    public ConditionReport report() {
        return ContextClassLoader.supply(loader, () -> ConditionReport.of(context()));
    }

    @Override
    public Run run() {
        context();
        return ContextClassLoader.supply(loader, requireNonNull(life)::run);
    }

    @Override
    public void close() {
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {

            if (life != null) {
                life.setRunWantedLater(false);
                life.close();
            }
            if (!unreported.isEmpty()) {
                throw unreported.remove();
            }
        } finally {
            removeResources();
        }
    }

    Scenario scenario() {
        return scenario;
    }

    UserBeans beans() {
        return beans;
    }

    ScenarioEnvironment environment(RunnerAdditions additions) {
        return environment.with(additions.properties());
    }

    /** A runner takes any exception for a failed start, so the stage throws a mistake itself. */
    void note(Mistake mistake) {
        unreported.add(mistake);
    }

    void observe(Supplier<Run> run) {
        observer.ifPresent(consumer -> consumer.accept(run.get()));
    }

    private void removeResources() {
        if (loader instanceof ResourceOverlay overlay) {
            overlay.delete();
        }
    }
}
