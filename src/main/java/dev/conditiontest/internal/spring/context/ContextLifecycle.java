package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.launch.ChangedProperties;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.spring.recording.FailedRuns;
import dev.conditiontest.internal.spring.recording.Recorder;
import dev.conditiontest.internal.spring.recording.WatchedEnvironments;
import dev.conditiontest.internal.spring.runs.EnvironmentReader;
import dev.conditiontest.internal.spring.runs.RunReader;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.function.Try;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.ApplicationContextException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ReflectionUtils;

/** The lifecycle of one context: it is prepared, refreshed and closed, and its run is read at the right moment. */
public final class ContextLifecycle {

    private final SpringContextLauncher launcher;
    private final Scenario scenario;
    private final RunnerAdditions additions;
    private final ContextContent content;
    private final @Nullable TrialContext trial;
    private final ChangedProperties systemProperties;
    private List<Setting> settings = List.of();
    private WebType webType;
    private @Nullable ConfigurableEnvironment environment;
    private @Nullable GenericApplicationContext context;
    private @Nullable Recorder recorder;
    private @Nullable Run earlyFailure;
    private @Nullable Throwable failure;

    private Runnable restoreOptions = () -> {};
    private boolean stopsBeforeRefresh;
    private boolean isRefreshedAlready;
    private volatile boolean isRunWantedLater;

    ContextLifecycle(SpringContextLauncher launcher, RunnerAdditions additions) {
        this.launcher = launcher;
        this.scenario = launcher.scenario();
        this.additions = additions;
        this.trial = launcher.trial().map(TrialContext::new).orElse(null);
        this.content = new ContextContent(scenario, launcher.beans(), additions);
        this.webType = scenario.platform().webType().orElse(WebType.NONE);
        // A plain test may go on to look at a property that its context has added, or set while closing.
        this.systemProperties = new ChangedProperties(scenario.platform().isWholeApplication());
    }

    /**
     * The context, ready for the caller to refresh. A {@code SpringApplication} cannot be stopped half-way and resumed,
     * so one that is to be refreshed runs to its end here, and the caller's refresh then does nothing.
     */
    ConfigurableApplicationContext prepare(boolean willBeRefreshed) {
        stopsBeforeRefresh = !willBeRefreshed;
        failAsStartup(() -> {
            ScenarioEnvironment properties = launcher.environment(additions);
            settings = properties.settings();
            if (trial != null) {
                trial.announceSecrets(settings);
            }
            if (scenario.platform().isWholeApplication()) {
                runApplication(properties);
            } else {
                prepareAlone(properties);
            }
        });
        DefaultListableBeanFactory beanFactory = requireNonNull(context).getDefaultListableBeanFactory();
        boolean overriding = beanFactory.isAllowBeanDefinitionOverriding();
        boolean circular = beanFactory.isAllowCircularReferences();
        restoreOptions = () -> {
            beanFactory.setAllowBeanDefinitionOverriding(overriding);
            beanFactory.setAllowCircularReferences(circular);
        };
        return context;
    }

    void refresh() {
        // A runner sets them from its own, between getting the context and refreshing it.
        restoreOptions.run();
        if (!isRefreshedAlready) {
            failAsStartup(((ManagedContext) requireNonNull(context))::superRefresh);
        }
        isRefreshedAlready = false;
        launcher.observe(this::run);
    }

    void close() {
        try {
            if (context instanceof ManagedContext managed) {
                if (isRunWantedLater && context.isActive()) {
                    run();
                }
                if (scenario.platform().isWholeApplication()) {
                    notingSystemProperties(managed::superClose);
                } else {
                    managed.superClose();
                }
            }
            content.close();
        } finally {
            systemProperties.close();
        }
    }

    /** A test may close its context and then ask for the report, which by then could no longer be read. */
    void setRunWantedLater(boolean wanted) {
        isRunWantedLater = wanted;
    }

    Run run() {
        return earlyFailure != null ? earlyFailure : RunReader.recorded(requireNonNull(recorder), null);
    }

    Recording recording() {
        requireNonNull(trial).activity().stop();
        Run run = run();
        boolean hasStarted = failure == null && !stopsBeforeRefresh;
        return new Recording(
                run,
                hasStarted ? trial.wiring(requireNonNull(context), run) : Wiring.NONE,
                webType,
                trial.activity().read(launcher.beans().mockCalls()),
                environmentSnapshot());
    }

    private EnvironmentSnapshot environmentSnapshot() {
        if (environment == null || earlyFailure != null) {
            return EnvironmentSnapshot.NONE;
        }
        try {
            return EnvironmentReader.read(environment);
        } catch (RuntimeException broken) {
            // A broken property source may be the very reason for the crash, which must still be reported.
            if (failure == null) {
                throw broken;
            }
            return EnvironmentSnapshot.NONE;
        }
    }

    /**
     * Only a failure of the context is the run's. If this Spring cannot be made to process one at all, that is thrown.
     */
    Recording processAheadOfTime() {
        Consumer<GenericApplicationContext> processing = AheadOfTimeProcessing.prepare();
        try {
            GenericApplicationContext prepared = (GenericApplicationContext) prepare(false);
            failAsStartup(() -> processing.accept(prepared));
        } catch (RuntimeException thrown) {
            if (failure == null) {
                throw thrown;
            }
        }
        return recording();
    }

    DefaultListableBeanFactory newBeanFactory() {
        return trial == null
                ? new DefaultListableBeanFactory()
                : trial.activity().newBeanFactory();
    }

    WebType webType() {
        return webType;
    }

    Class<? extends ConfigurableEnvironment> environmentClass(WebType type) {
        Class<? extends ConfigurableEnvironment> boots = ContextClasses.environmentClass(type);
        return trial == null ? boots : WatchedEnvironments.subclassOf(boots);
    }

    void noteEnvironment(ConfigurableEnvironment created) {
        environment = created;
        if (trial != null) {
            trial.activity().watch(created);
        }
    }

    GenericApplicationContext createContext(WebType type) {
        if (scenario.platform().webType().isEmpty()) {
            type.missingClass(scenario.testClass(), scenario.classPath()).ifPresent(missing -> {
                throw new InvalidTestException(
                        "@WithApplication in " + scenario.testClass().getSimpleName(),
                        "the application is of the web type " + type + ", whose mock needs " + missing
                                + ". Put that on the test class path, or add @WithWebApplication(NONE).");
            });
        }
        webType = type;
        GenericApplicationContext created = ContextClasses.create(type, this);
        context = created;
        created.setClassLoader(additions.loader());
        if (type == WebType.SERVLET) {
            MockServletContexts.add(created, scenario.platform().isWar());
        }
        return created;
    }

    /** Call it once the context has its environment. */
    void record() {
        // Now, so that the recorder has it even if the context fails before the first condition.
        ConditionEvaluationReport.get(requireNonNull(context).getBeanFactory());
        // Boot replaces the environment if a property has changed the web type.
        environment = context.getEnvironment();
        recorder = Recorder.install(context, inputs());
        if (trial != null) {
            trial.install(context, settings, additions.loader());
        }
    }

    void refreshWithinApplication() {
        if (stopsBeforeRefresh) {
            throw new SpringApplication.AbandonedRunException(context);
        }
        ((ManagedContext) requireNonNull(context)).superRefresh();
        isRefreshedAlready = true;
    }

    private void prepareAlone(ScenarioEnvironment properties) {
        ConfigurableEnvironment own = BeanUtils.instantiateClass(environmentClass(webType));
        noteEnvironment(own);
        // Boot's shared instance would not do, since an application may change its own.
        own.setConversionService(new ApplicationConversionService());
        GenericApplicationContext created = createContext(webType);
        created.setEnvironment(own);
        record();
        properties.applyTo(own);
        ApplicationDefaults.applyTo(created, additions);
        content.addBeforeInitializers(created);
        content.initializers().forEach(initializer -> initializer.initialize(created));
        content.addAfterInitializers(created);
    }

    private void runApplication(ScenarioEnvironment properties) {

        try {
            new WholeApplication(this, scenario.platform(), properties, content, additions).run();
        } catch (SpringApplication.AbandonedRunException abandoned) {
            if (!stopsBeforeRefresh) {
                throw abandoned;
            }
        }
    }

    private ContextInputs inputs() {
        JavaVersion java = scenario.platform()
                .javaVersion()
                .flatMap(version -> Arrays.stream(JavaVersion.values())
                        .filter(known -> known.toString().equals(version))
                        .findFirst())
                .orElse(null);
        return new ContextInputs(
                content.roles(),
                content.implied(),
                settings,
                scenario.classPath().explanation(),
                java,
                launcher.partOf());
    }

    /**
     * An application dies of an {@link Error} too, but Boot's test support takes only exceptions for a failed start.
     */
    private void failAsStartup(Runnable step) {
        try {
            notingSystemProperties(() -> runAsATest(step));
        } catch (InvalidTestException mistake) {
            launcher.note(mistake);
            close();
            throw mistake;
        } catch (RuntimeException | Error thrown) {
            RuntimeException reported = thrown instanceof RuntimeException exception
                    ? exception
                    : new ApplicationContextException("The application failed to start", thrown);
            failure = reported;
            if (trial != null) {
                trial.activity().stop();
            }
            try {
                if (recorder == null) {
                    earlyFailure = RunReader.failedEarly(reported, inputs(), environment, additions.loader());
                }
                Run failed = recorder == null ? run() : RunReader.recorded(recorder, reported);
                FailedRuns.remember(reported, failed);
                BeanMistakes.behind(failed, reported, scenario.beans())
                        .ifPresentOrElse(launcher::note, () -> launcher.observe(() -> failed));
            } finally {
                close();
            }
            throw reported;
        }
    }

    /** The audit's engine puts back what a trial changes, even if that never ends. */
    private void notingSystemProperties(Runnable step) {
        if (trial == null) {
            systemProperties.during(step);
        } else {
            step.run();
        }
    }

    /**
     * Docker Compose and DevTools stay off only if the JUnit platform is on the stack, which it is not on a trial's
     * thread or under a time-out.
     */
    private static void runAsATest(Runnable step) {
        Try.call(Executors.callable(step)).ifFailure(ReflectionUtils::rethrowRuntimeException);
    }
}
