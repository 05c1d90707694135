package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.recording.FailedRuns;
import dev.conditiontest.internal.stage.Stage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** The stage of one scenario, on the Spring of its class loader. */
public final class SpringStage implements Stage {

    private final Scenario scenario;
    private final ClassLoader loader;
    private final Optional<Consumer<Run>> observer;
    private final ScenarioEnvironment environment;
    private final UserBeans beans;
    private final List<Mistake> mistakes = new CopyOnWriteArrayList<>();
    private @Nullable ContextLife life;
    private @Nullable ApplicationContext context;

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
        return ContextClassLoader.supply(loader, () -> runner(this::newLife));
    }

    @Override
    public synchronized ApplicationContext context() {
        if (context == null) {
            ContextLife held = newLife();
            held.holdOpen();
            life = held;
            ContextClassLoader.supply(loader, () -> runner(() -> held).run(started -> context = started));
        }
        if (!mistakes.isEmpty()) {
            throw mistakes.get(0);
        }
        return requireNonNull(context);
    }

    @Override
    public ConditionReport report() {
        return ContextClassLoader.supply(loader, () -> ConditionReport.of(context()));
    }

    @Override
    public Run run() {
        context();
        return requireNonNull(life).run();
    }

    @Override
    public void close() {
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
            FailedRuns.forgetStarting();
            if (life != null) {
                life.release();
            } else if (!mistakes.isEmpty()) {
                throw mistakes.get(0);
            }
        } finally {
            removeResources();
        }
    }

    private ContextLife newLife() {
        return new ContextLife(scenario, loader, environment, beans, observer, mistakes::add);
    }

    private AbstractApplicationContextRunner<?, ?, ?> runner(Supplier<ContextLife> lives) {
        return Runners.create(scenario.webType(), () -> lives.get().createContext())
                .withClassLoader(loader)
                .withInitializer(started -> ((StagedContext) started).life().initialize());
    }

    private void removeResources() {
        if (loader instanceof ResourceOverlay overlay) {
            overlay.delete();
        }
    }
}
