package dev.conditiontest.internal.audit;

import static dev.conditiontest.audit.Finding.Kind.BACK_OFF;
import static dev.conditiontest.audit.Finding.Kind.MISSING_DEPENDENCY;
import static dev.conditiontest.audit.Finding.Kind.ORDER;
import static dev.conditiontest.audit.Finding.Kind.PHASE;
import static dev.conditiontest.audit.Finding.Kind.REGISTRATION;
import static dev.conditiontest.audit.Finding.Kind.TOGGLE;
import static dev.conditiontest.audit.Finding.Kind.WEB_TYPE;
import static java.util.Objects.requireNonNull;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.checks.AheadOfTime;
import dev.conditiontest.internal.audit.checks.BlindCondition;
import dev.conditiontest.internal.audit.checks.CancellingOverloads;
import dev.conditiontest.internal.audit.checks.DeadSwitch;
import dev.conditiontest.internal.audit.checks.DisagreeingDefault;
import dev.conditiontest.internal.audit.checks.DisplacedBean;
import dev.conditiontest.internal.audit.checks.EarlyBeans;
import dev.conditiontest.internal.audit.checks.ExcludedProvider;
import dev.conditiontest.internal.audit.checks.FactoriesOnly;
import dev.conditiontest.internal.audit.checks.FallbackFirst;
import dev.conditiontest.internal.audit.checks.GivenBeans;
import dev.conditiontest.internal.audit.checks.IdleCondition;
import dev.conditiontest.internal.audit.checks.ImportsFile;
import dev.conditiontest.internal.audit.checks.KeySpelling;
import dev.conditiontest.internal.audit.checks.LateDefaults;
import dev.conditiontest.internal.audit.checks.LateProvider;
import dev.conditiontest.internal.audit.checks.LazyInitialization;
import dev.conditiontest.internal.audit.checks.ListKey;
import dev.conditiontest.internal.audit.checks.MissingBackOff;
import dev.conditiontest.internal.audit.checks.MissingDependencies;
import dev.conditiontest.internal.audit.checks.MovedClass;
import dev.conditiontest.internal.audit.checks.NarrowBackOff;
import dev.conditiontest.internal.audit.checks.NoConfiguration;
import dev.conditiontest.internal.audit.checks.OwnBean;
import dev.conditiontest.internal.audit.checks.ScanInStarter;
import dev.conditiontest.internal.audit.checks.Switches;
import dev.conditiontest.internal.audit.checks.TwoCandidates;
import dev.conditiontest.internal.audit.checks.UnknownKey;
import dev.conditiontest.internal.audit.checks.WebTypes;
import dev.conditiontest.internal.audit.checks.WideBackOff;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Every check, in the order in which an audit runs them. */
final class Checks {

    private static final List<Check> FOR_FINDINGS = List.of(
            new Check(BACK_OFF, OwnBean::check),
            new Check(BACK_OFF, NarrowBackOff::check),
            new Check(ORDER, LateProvider::check),
            new Check(TOGGLE, LazyInitialization::check),
            new Check(PHASE, IdleCondition::check),
            new Check(REGISTRATION, ImportsFile::check));

    private static final List<Check> FOR_ADVICE = List.of(
            new Check(TOGGLE, KeySpelling::check),
            new Check(TOGGLE, ListKey::check),
            new Check(TOGGLE, UnknownKey::check),
            new Check(TOGGLE, DisagreeingDefault::check),
            new Check(TOGGLE, DeadSwitch::check),
            new Check(TOGGLE, LateDefaults::check),
            new Check(ORDER, FallbackFirst::check),
            new Check(ORDER, MovedClass::check),
            new Check(REGISTRATION, FactoriesOnly::check),
            new Check(REGISTRATION, NoConfiguration::check),
            new Check(REGISTRATION, ScanInStarter::check),
            new Check(REGISTRATION, CancellingOverloads::check),
            new Check(BACK_OFF, WideBackOff::check),
            new Check(BACK_OFF, BlindCondition::check),
            new Check(BACK_OFF, DisplacedBean::check),
            new Check(BACK_OFF, MissingBackOff::check),
            new Check(BACK_OFF, TwoCandidates::check),
            new Check(PHASE, EarlyBeans::check),
            new Check(TOGGLE, ExcludedProvider::check),
            new Check(REGISTRATION, AheadOfTime::check));

    private final Trials trials;

    /** These work towards the conditions that no trial has reached, whichever kinds the user has asked for. */
    private final Map<Finding.Kind, Consumer<Reached>> explorers = new EnumMap<>(Finding.Kind.class);

    private final Map<Finding.Kind, Integer> explored = new EnumMap<>(Finding.Kind.class);

    private record Check(Finding.Kind kind, Consumer<Trials> action) {}

    Checks(Trials trials) {
        this.trials = trials;
        explorers.put(TOGGLE, new Switches(trials));
        explorers.put(WEB_TYPE, new WebTypes(trials));
        explorers.put(BACK_OFF, new GivenBeans(trials));
    }

    void run() {
        explore();
        run(new Check(MISSING_DEPENDENCY, same -> new MissingDependencies(trials, this::explore).run()));
        FOR_FINDINGS.forEach(this::run);
        trials.beginAdvising();
        FOR_ADVICE.forEach(this::run);
        trials.finish();
    }

    /** A mock is the last resort: a switch or a web type may yet bring the real bean. */
    private void explore() {
        Optional<Finding.Kind> next = nextExplorer();
        for (; next.isPresent(); next = nextExplorer()) {
            Finding.Kind kind = next.get();
            Reached from = trials.reached().get(explored.merge(kind, 1, Integer::sum) - 1);
            trials.guard(
                    kind,
                    from.trial().nameOf("further trials"),
                    () -> requireNonNull(explorers.get(kind)).accept(from));
        }
    }

    private Optional<Finding.Kind> nextExplorer() {
        return Stream.of(TOGGLE, WEB_TYPE, BACK_OFF)
                .filter(kind ->
                        explored.getOrDefault(kind, 0) < trials.reached().size())
                .findFirst();
    }

    private void run(Check check) {
        if (trials.wants(check.kind())) {
            trials.guard(
                    check.kind(),
                    "a check of " + check.kind(),
                    () -> check.action().accept(trials));
        }
    }
}
