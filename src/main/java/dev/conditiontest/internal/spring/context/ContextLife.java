package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.spring.recording.FailedRuns;
import dev.conditiontest.internal.spring.recording.Recorder;
import dev.conditiontest.internal.spring.runs.RunReader;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.ApplicationContextException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** The life of one context: Boot's runner drives it, and this class adds what the scenario asks for at each step. */
public final class ContextLife {

    private final Scenario scenario;
    private final ClassLoader loader;
    private final ScenarioEnvironment environment;
    private final UserBeans beans;
    private final Optional<Consumer<Run>> observer;
    private final Consumer<Mistake> mistakes;
    private final Set<String> autoConfigurations = new LinkedHashSet<>();
    private @Nullable GenericApplicationContext context;
    private @Nullable Recorder recorder;
    private @Nullable PooledConversionService conversionService;
    private Optional<ConfigurableApplicationContext> parent = Optional.empty();
    private boolean held;

    ContextLife(
            Scenario scenario,
            ClassLoader loader,
            ScenarioEnvironment environment,
            UserBeans beans,
            Optional<Consumer<Run>> observer,
            Consumer<Mistake> mistakes) {
        this.scenario = scenario;
        this.loader = loader;
        this.environment = environment;
        this.beans = beans;
        this.observer = observer;
        this.mistakes = mistakes;
    }

    /** Comes before the runner adds its own properties and beans, which therefore win. */
    ConfigurableApplicationContext createContext() {
        GenericApplicationContext created = ContextClasses.create(scenario.webType(), this);
        context = created;
        created.setClassLoader(loader);
        conversionService = PooledConversionService.take();
        created.getEnvironment().setConversionService(conversionService);
        environment.applyTo(created.getEnvironment());
        JavaVersion java = scenario.javaVersion()
                .flatMap(version -> Arrays.stream(JavaVersion.values())
                        .filter(known -> known.toString().equals(version))
                        .findFirst())
                .orElse(null);
        recorder =
                Recorder.install(created, new ContextInputs(scenario.configurations(), environment.settings(), java));
        return created;
    }

    /** Comes before the initializers and configurations that a test adds to the runner. */
    void initialize() {
        GenericApplicationContext created = requireNonNull(context);
        failAsStartup(() -> {
            ApplicationDefaults.applyTo(created);
            parent = beans.createParent(created);
            beans.defineIn(created, false);
            UserConfigurations.register(present(scenario.classesOf(Role.USER)), created);
        });
    }

    void refresh() {
        GenericApplicationContext created = requireNonNull(context);
        failAsStartup(() -> {
            autoConfigurations.addAll(present(scenario.classesOf(Role.UNDER_TEST)));
            autoConfigurations.addAll(present(scenario.classesOf(Role.SUPPORTING)));
            autoConfigurations.addAll(AutoConfigurationImports.takeRegistered(created));
            if (!scenario.early().isEmpty()) {
                autoConfigurations.add(EarlyOrder.class.getName());
            }
            AutoConfigurationImports.register(created);
            ((StagedContext) created).superRefresh();
        });
        observer.ifPresent(consumer -> consumer.accept(run()));
    }

    void close() {
        if (!held && context instanceof StagedContext staged) {
            staged.superClose();
            parent.ifPresent(ConfigurableApplicationContext::close);
            if (conversionService != null) {
                conversionService.giveBack();
                conversionService = null;
            }
        }
    }

    /** The runner closes its context as soon as it has handed it over; a test needs it for longer. */
    void holdOpen() {
        held = true;
    }

    void release() {
        held = false;
        close();
    }

    Run run() {
        return RunReader.recorded(requireNonNull(recorder), null);
    }

    List<String> autoConfigurations() {
        return List.copyOf(autoConfigurations);
    }

    /** An application without the jar would not have known of the class. */
    private List<String> present(List<String> classNames) {
        return scenario.exclusion().isEmpty()
                ? classNames
                : classNames.stream()
                        .filter(name -> !scenario.exclusion().removes(name, ClassPath.of(scenario.testClass())))
                        .toList();
    }

    /** An application dies of a {@link LinkageError} too, but the runner takes only exceptions for a failed start. */
    private void failAsStartup(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError | ServiceConfigurationError | AssertionError thrown) {
            RuntimeException failure = thrown instanceof RuntimeException exception
                    ? exception
                    : new ApplicationContextException("The application failed to start", thrown);
            Run failed = RunReader.recorded(requireNonNull(recorder), failure);
            FailedRuns.remember(failure, failed);
            beans.mistakeBehind(failed)
                    .ifPresentOrElse(mistakes, () -> observer.ifPresent(consumer -> consumer.accept(failed)));
            throw failure;
        }
    }
}
