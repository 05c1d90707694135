package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.spring.recording.FailedRuns;
import dev.conditiontest.internal.spring.recording.Recorder;
import dev.conditiontest.internal.spring.runs.RunReader;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.system.JavaVersion;
import org.springframework.context.ApplicationContextException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;

/** The life of one context: it is prepared, refreshed and closed, and its run is read at the right moment. */
public final class ContextLife {

    private final SpringStage stage;
    private final Scenario scenario;
    private final RunnerAdditions additions;
    private final ContextContent content;
    private @Nullable GenericApplicationContext context;
    private @Nullable Recorder recorder;
    private @Nullable PooledConversionService conversionService;
    private @Nullable ConfigurableEnvironment environment;
    private @Nullable Run earlyFailure;
    private List<Setting> settings = List.of();
    private boolean allowsOverriding;
    private boolean allowsCircularReferences;
    private volatile boolean isRunWantedLater;

    ContextLife(SpringStage stage, RunnerAdditions additions) {
        this.stage = stage;
        this.scenario = stage.scenario();
        this.additions = additions;
        this.content = new ContextContent(scenario, stage.beans(), additions);
    }

    /** The context with all that it is given, not yet refreshed. */
    ConfigurableApplicationContext prepare() {
        failAsStartup(() -> {
            ScenarioEnvironment properties = stage.environment(additions);
            settings = properties.settings();
            environment = ContextClasses.createEnvironment(scenario.webType());
            conversionService = PooledConversionService.take();
            environment.setConversionService(conversionService);
            GenericApplicationContext created = createContext(scenario.webType());
            created.setEnvironment(environment);
            record(created);
            properties.applyTo(environment);
            ApplicationDefaults.applyTo(created, additions);
            content.addBeforeInitializers(created);
            content.initialize(created);
            content.addAfterInitializers(created);
            allowsOverriding = created.getDefaultListableBeanFactory().isAllowBeanDefinitionOverriding();
            allowsCircularReferences = created.getDefaultListableBeanFactory().isAllowCircularReferences();
        });
        return requireNonNull(context);
    }

    void refresh() {
        GenericApplicationContext created = requireNonNull(context);
        // A runner sets both from its own options, between getting the context and refreshing it.
        created.setAllowBeanDefinitionOverriding(allowsOverriding);
        created.setAllowCircularReferences(allowsCircularReferences);
        failAsStartup(((StagedContext) created)::superRefresh);
        stage.observe(this::run);
    }

    void close() {
        if (context instanceof StagedContext staged) {
            if (isRunWantedLater && context.isActive()) {
                run();
            }
            staged.superClose();
        }
        content.close();
        if (conversionService != null) {
            conversionService.giveBack();
            conversionService = null;
        }
    }

    /** A test may close its context and then ask for the report, which by then could no longer be read. */
    void setRunWantedLater(boolean wanted) {
        isRunWantedLater = wanted;
    }

    Run run() {
        return earlyFailure != null ? earlyFailure : RunReader.recorded(requireNonNull(recorder), null);
    }

    private GenericApplicationContext createContext(WebType type) {
        GenericApplicationContext created = ContextClasses.create(type, this);
        context = created;
        created.setClassLoader(additions.loader());
        if (type == WebType.SERVLET) {
            ContextClasses.addMockServletContext(created);
        }
        return created;
    }

    private void record(GenericApplicationContext created) {
        // Now, so that the recorder has it even if the context fails before the first condition.
        ConditionEvaluationReport.get(created.getBeanFactory());
        recorder = Recorder.install(created, inputs());
    }

    private ContextInputs inputs() {
        JavaVersion java = scenario.javaVersion()
                .flatMap(version -> Arrays.stream(JavaVersion.values())
                        .filter(known -> known.toString().equals(version))
                        .findFirst())
                .orElse(null);
        return new ContextInputs(
                scenario.configurations(),
                content.implied(),
                settings,
                scenario.classPath().explanation(),
                java);
    }

    /**
     * An application dies of an {@link Error} too, but Boot's test support takes only exceptions for a failed start.
     */
    private void failAsStartup(Runnable step) {
        try {
            step.run();
        } catch (Mistake mistake) {
            stage.note(mistake);
            close();
            throw mistake;
        } catch (RuntimeException | Error thrown) {
            RuntimeException failure = thrown instanceof RuntimeException exception
                    ? exception
                    : new ApplicationContextException("The application failed to start", thrown);
            if (recorder == null) {
                earlyFailure = RunReader.failedEarly(failure, inputs(), environment, additions.loader());
            }
            Run failed = recorder == null ? run() : RunReader.recorded(recorder, failure);
            FailedRuns.remember(failure, failed);
            stage.beans().mistakeBehind(failed).ifPresentOrElse(stage::note, () -> stage.observe(() -> failed));
            close();
            throw failure;
        }
    }
}
