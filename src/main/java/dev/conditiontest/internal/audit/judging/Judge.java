package dev.conditiontest.internal.audit.judging;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** A crash is a fault of the code under test, unless a control trial or a recorded event supports an excuse. */
public final class Judge {

    /** A crash may come of a shortcut, and then of a leftover. */
    private static final int MOST_RUNS = 3;

    private final Observations seen;
    private final TrialEngine engine;
    private final Leftovers leftovers;
    private final Set<Cause> freeOfLeftovers = new HashSet<>();
    private final Set<Cause> confirmed = new HashSet<>();
    private final Map<Cause, Trial> unrepeatable = new HashMap<>();
    private final Map<List<Object>, Optional<Verdict.Inconclusive>> excuses = new HashMap<>();
    private final Set<Trial> hung = new HashSet<>();

    /** With evidence, it gives the reason and what would settle it. */
    private record Excuse(Verdict.Reason reason, Supplier<Optional<String>> evidence) {}

    public Judge(Observations seen, TrialEngine engine) {
        this.seen = seen;
        this.engine = engine;
        this.leftovers = new Leftovers(seen, engine);
    }

    public Judgement judge(TrialResult first) {
        TrialResult result = first;
        for (int run = 0; run < MOST_RUNS && result instanceof TrialResult.Crashed crashed; run++) {
            Optional<Judgement> judgement = diagnose(crashed);
            if (judgement.isPresent()) {
                return judgement.get();
            }
            result = engine.control(first.trial());
        }
        if (mayHaveSpoiledTheJvm(result) && seen.baseline().started() && hung.add(result.trial())) {
            leftovers.check(seen.baseline().trial());
        }
        if (result instanceof TrialResult.Refused refused && seen.code().isApplication()) {
            return Judgement.doubting(result, result.trial(), new RefusedConnections(refused, seen, engine).doubt());
        }
        return new Judgement(result, result.trial(), Optional.empty(), Endings.doubtAbout(result));
    }

    /** Nothing if the crash came of a shortcut or a leftover, so that the trial must run again. */
    private Optional<Judgement> diagnose(TrialResult.Crashed crashed) {
        Crash crash = reduce(Crash.of(crashed, seen));
        boolean isUnexplained = crash.result().isThrownByCode() && !getsFurtherWithOtherMocks(crash);
        if (isUnexplained && !unrepeatable.containsKey(crash.cause()) && repairLeftovers(crash)) {
            engine.forgetCrashesLike(crash.result());
            return Optional.empty();
        }
        Trial culprit = unrepeatable.get(crash.cause());
        if (culprit != null) {
            return Optional.of(Judgement.doubting(crashed, culprit, Endings.unrepeatable(culprit, crash)));
        }
        // A trial mocks a class with a subclass, which has other annotations than a test's mock, and runs its final
        // methods.
        if (isUnexplained && hasAMockOfAClass(crash.trial()) && !isConfirmed(crash)) {
            return Optional.empty();
        }
        Optional<Verdict.Inconclusive> excuse = excuseOf(crash);
        if (excuse.isPresent()) {
            return Optional.of(Judgement.doubting(crashed, crash.trial(), excuse.get()));
        }
        return isConfirmed(crash)
                ? Optional.of(new Judgement(crashed, crash.trial(), Optional.of(crash), Optional.empty()))
                : Optional.empty();
    }

    /** The same crash, with as few changes as it needs. */
    private Crash reduce(Crash crash) {
        Set<Change> all = crash.trial().asSet();
        Crash smallest = crash;
        for (TrialResult known : engine.known()) {
            if (known.trial().changes().size() < smallest.trial().changes().size()
                    && all.containsAll(known.trial().changes())) {
                smallest = crashLike(crash, known).orElse(smallest);
            }
        }
        Trial suspects = Suspects.in(smallest, seen, engine);
        if (!suspects.changes().isEmpty() && engine.isFeasibleAsItIs(suspects)) {
            smallest = crashLike(crash, engine.control(suspects)).orElse(smallest);
        }
        Trial fewest = Reduction.of(
                smallest.trial(),
                fewer -> engine.isFeasibleAsItIs(fewer)
                        && crashLike(crash, engine.control(fewer)).isPresent());
        return engine.known(fewest).flatMap(result -> crashLike(crash, result)).orElse(smallest);
    }

    private Optional<Crash> crashLike(Crash crash, TrialResult result) {
        return result instanceof TrialResult.Crashed crashed
                ? Optional.of(Crash.of(crashed, seen))
                        .filter(other -> other.cause().equals(crash.cause()))
                : Optional.empty();
    }

    /**
     * Repeats each trial that has one change less and that started. True if one of them failed, and now works again.
     */
    private boolean repairLeftovers(Crash crash) {
        if (freeOfLeftovers.contains(crash.cause())) {
            return false;
        }
        for (Change change : crash.trial().changes()) {
            Trial fewer = crash.trial().without(change);
            boolean hasStarted = engine.known(fewer)
                    .filter(TrialResult.Started.class::isInstance)
                    .isPresent();
            Leftovers.State state = hasStarted ? leftovers.check(fewer) : Leftovers.State.CLEAN;
            if (state == Leftovers.State.UNREPEATABLE) {
                unrepeatable.put(crash.cause(), fewer);
            }
            if (state != Leftovers.State.CLEAN) {
                return state == Leftovers.State.REPAIRED;
            }
        }
        freeOfLeftovers.add(crash.cause());
        return false;
    }

    /** Each cause is seen once in reference mode. Only a trial that starts there overturns a crash. */
    private boolean isConfirmed(Crash crash) {
        if (!confirmed.contains(crash.cause()) && engine.runAsReference(crash.trial()) instanceof TrialResult.Started) {
            engine.distrust(crash.result());
            return false;
        }
        confirmed.add(crash.cause());
        return true;
    }

    /** The same exception in the same place has the same excuse, unless the audit's own beans and values differ. */
    private Optional<Verdict.Inconclusive> excuseOf(Crash crash) {
        List<Change> madeUp = crash.trial().changes().stream()
                .filter(change -> change instanceof Change.Bean
                        || (change instanceof Change.Property property && !property.isBoolean()))
                .toList();
        List<Object> key = List.of(
                crash.cause(),
                crash.failure().rootCause(),
                crash.isOnTheWay() ? madeUp : crash.trial().asSet());
        if (!excuses.containsKey(key)) {
            excuses.put(key, findExcuse(crash));
        }
        return requireNonNull(excuses.get(key));
    }

    /** The excuses in the order in which they are looked for. Those that need no control trial come early. */
    private Optional<Verdict.Inconclusive> findExcuse(Crash crash) {
        if (!crash.trial().changes().isEmpty()
                && !ForgottenProperties.behind(crash, seen, engine).isEmpty()) {
            return Optional.empty();
        }
        CodeUnderTest code = seen.code();
        Rejections rejections = new Rejections(crash, code);
        List<Excuse> candidates = List.of(
                new Excuse(Verdict.Reason.OTHER, () -> ExternalResources.madeUpValue(crash, code)),
                new Excuse(Verdict.Reason.OTHER, () -> ExternalResources.dummyValue(crash)),
                new Excuse(Verdict.Reason.REJECTED, rejections::ofAValue),
                new Excuse(Verdict.Reason.OTHER, () -> ExternalResources.unreachable(crash, seen)),
                new Excuse(Verdict.Reason.OTHER, () -> new MockEvidence(crash, code, engine).excuse()),
                new Excuse(Verdict.Reason.OTHER, () -> new MissingProperties(crash, seen, engine).excuse()),
                new Excuse(Verdict.Reason.OTHER, rejections::ofAnythingElse),
                new Excuse(Verdict.Reason.OTHER_CODE, () -> unlistedProvider(crash)),
                new Excuse(Verdict.Reason.OTHER_CODE, () -> OtherCode.excuse(crash, seen, engine)));
        for (Excuse candidate : candidates) {
            Optional<String> why = candidate.evidence().get();
            if (why.isPresent()) {
                return Optional.of(Endings.excused(candidate.reason(), why.get(), crash));
            }
        }
        return Optional.empty();
    }

    private static Optional<String> unlistedProvider(Crash crash) {
        return crash.result()
                .unlistedSource()
                .filter(source -> crash.failure().missingBean().isPresent())
                .map(source ->
                        "an application may get the bean from an auto-configuration that the test does not list.");
    }

    /** Then neither a leftover nor a shortcut has caused the crash, since the control has the same ones. */
    private boolean getsFurtherWithOtherMocks(Crash crash) {
        return crash.failure().missingClass().isEmpty()
                && new MockEvidence(crash, seen.code(), engine)
                        .thatHelpsWithOtherAnswers()
                        .isPresent();
    }

    private boolean hasAMockOfAClass(Trial trial) {
        List<String> mocked = new ArrayList<>();
        trial.all(Change.Bean.class).stream().filter(Change.Bean::isMock).forEach(bean -> mocked.add(bean.type()));
        seen.code().scenario().beans().stream()
                .filter(bean -> bean.making().isMock())
                .forEach(bean -> mocked.add(bean.type()));
        return mocked.stream()
                .anyMatch(type -> seen.code()
                        .types()
                        .load(type)
                        .filter(Class::isInterface)
                        .isEmpty());
    }

    private static boolean mayHaveSpoiledTheJvm(TrialResult result) {
        return result instanceof TrialResult.TimedOut
                || (result instanceof TrialResult.NotSetUp notSetUp && notSetUp.error() instanceof VirtualMachineError);
    }
}
