package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.audit.isolation.Execution;
import dev.conditiontest.internal.audit.isolation.NetworkAccess;
import dev.conditiontest.internal.audit.isolation.TrialIsolation;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.classpath.ScratchDirectory;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.launch.TrialSetUp;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.internal.twin.TwinLoaders;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Starts one trial in isolation, and turns whatever happens into a result. */
final class TrialLauncher implements AutoCloseable {

    private static final int LONGEST_LOG = 8000;
    private static final Pattern COLOUR_CODE = Pattern.compile("\\e\\[[\\d;]*m");

    private final Scenario scenario;
    private final Options options;
    private final FreshCode fresh;
    private final Optional<Predicate<String>> leftToTheDeployment;
    private final TrialIsolation isolation;
    private final Archive archive = new Archive();
    private List<Setting> fromTheTestsFiles = List.of();

    /** What a trial's thread hands back. The texts are written there, while its class loader is at hand. */
    private record Outcome(Recording recording, String explanation, Optional<String> unlistedSource) {}

    TrialLauncher(CodeUnderTest code, Options options, FreshCode fresh) {
        this.scenario = code.scenario();
        this.leftToTheDeployment =
                code.isApplication() ? Optional.of(code.applicationFiles()::isLeftToTheDeployment) : Optional.empty();
        this.options = options;
        this.fresh = fresh;
        this.isolation = new TrialIsolation(options.allowedAddresses());
    }

    TrialIsolation isolation() {
        return isolation;
    }

    /**
     * In reference mode the trial has a new class loader, Mockito's default mocks and none of the caches of earlier
     * trials.
     */
    Launched launch(String name, Trial trial, Goal goal, boolean isReference, Duration timeout) {
        AtomicReference<@Nullable Secrets> secrets = new AtomicReference<>();
        TrialSetUp setUp = new TrialSetUp(
                goal, isReference ? FreshCode.NONE : fresh, !isReference, secrets::set, leftToTheDeployment);
        try (ScratchDirectory scratch = hasMadeUpPath(trial) ? new ScratchDirectory() : null) {
            Scenario changed = scenarioOf(trial, scratch);
            Execution<Outcome> execution = isolation.run(
                    name, accessOf(trial), timeout, () -> record(changed, loaderFor(changed, isReference), setUp));
            execution
                    .value()
                    .ifPresent(outcome -> secrets.set(outcome.recording().run().secrets()));
            return new Launched(
                    resultOf(trial, execution, masked(execution.log(), secrets.get())), execution.contacts());
        }
    }

    /** With the addresses that it contacted, and the unchanged test does not. */
    record Launched(TrialResult result, List<Address> contacts) {}

    @Override
    public void close() {
        isolation.close();
    }

    private static Outcome record(Scenario changed, ClassLoader loader, TrialSetUp setUp) {
        try (ContextLauncher launcher = ContextLauncher.openTrial(changed, loader, setUp)) {
            Recording recording = launcher.record();
            Run run = recording.run();
            return run.failure().isEmpty()
                    ? new Outcome(recording, "", Optional.empty())
                    : new Outcome(recording, FailureText.of(run), FailureText.unlistedSource(run));
        }
    }

    private static ClassLoader loaderFor(Scenario changed, boolean isReference) {
        return isReference && Essentials.whyNoIsolation(changed.testClass()).isEmpty()
                ? TwinLoaders.create(changed.testClass(), changed.classPath())
                : ContextLauncher.loaderFor(changed);
    }

    private Scenario scenarioOf(Trial trial, @Nullable ScratchDirectory scratch) {
        List<Setting> settings = new ArrayList<>();
        // Another profile or platform reads other documents of the test's files, and must not undo what those set.
        if (trial.has(Change.Profile.class) || trial.has(Change.Platform.class)) {
            settings.addAll(fromTheTestsFiles);
        }
        if (scratch != null) {
            settings.add(new Setting(
                    Change.Property.SCRATCH_DIRECTORY, scratch.path().toString(), Setting.AUDIT));
        }
        Scenario base =
                settings.isEmpty() ? scenario : scenario.withProperties(PropertyBlock.of(settings, "the test's files"));
        return Change.applyAll(trial.changes(), base);
    }

    private static boolean hasMadeUpPath(Trial trial) {
        return trial.all(Change.Property.class).stream()
                .anyMatch(change -> change.choice() == Change.Property.Choice.MADE_UP_PATH);
    }

    /** Nobody knows where a made-up value leads, so its trial is always offline. */
    private NetworkAccess accessOf(Trial trial) {
        if (trial.changes().isEmpty()) {
            return NetworkAccess.AS_THE_TEST;
        }
        boolean hasMadeUpValue = trial.all(Change.Property.class).stream().anyMatch(Change.Property::isMadeUp);
        return options.isOffline() || hasMadeUpValue ? NetworkAccess.OFFLINE : NetworkAccess.OPEN;
    }

    private TrialResult resultOf(Trial trial, Execution<Outcome> execution, String log) {
        Optional<Recording> recording = execution.value().map(outcome -> archive.keep(outcome.recording()));
        if (execution.exitStatus().isPresent()) {
            return new TrialResult.Exited(trial, execution.exitStatus().get(), log);
        }
        if (execution.refused().isPresent()) {
            return new TrialResult.Refused(trial, execution.refused().get(), recording, log);
        }
        if (execution.error().isPresent()) {
            return new TrialResult.NotSetUp(trial, execution.error().get(), log);
        }
        if (recording.isEmpty()) {
            return new TrialResult.TimedOut(trial, options.timeout(), log);
        }
        if (trial.changes().isEmpty()) {
            fromTheTestsFiles = setByTheTestsFiles(recording.get());
        }
        Outcome outcome = execution.value().orElseThrow();
        return recording.get().run().failure().isEmpty()
                ? new TrialResult.Started(trial, recording.get(), log)
                : new TrialResult.Crashed(
                        trial,
                        recording.get(),
                        log,
                        outcome.explanation(),
                        outcome.unlistedSource(),
                        execution.contacts());
    }

    private static List<Setting> setByTheTestsFiles(Recording unchanged) {
        return unchanged.environment().decidedByFiles().stream()
                .filter(property -> unchanged.run().settingKeys().contains(property.key()))
                .filter(property -> !property.key().matches("spring\\.(config|profiles)\\..*"))
                .map(property -> new Setting(property.key(), property.value(), property.file()))
                .toList();
    }

    private static String masked(String log, @Nullable Secrets secrets) {
        if (secrets == null) {
            return log.isBlank() ? "" : "(The log is left out, because the trial ended before its secrets were known.)";
        }
        String masked = secrets.mask(COLOUR_CODE.matcher(log).replaceAll("")).strip();
        return masked.length() > LONGEST_LOG ? masked.substring(0, LONGEST_LOG) + "\n(The rest is left out.)" : masked;
    }
}
