package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Flips each switch and profile, and then those that a flip uncovers. Each condition is flipped once. */
public final class Switches implements Runnable {

    private static final Finding.Kind KIND = Finding.Kind.TOGGLE;
    private static final Pattern SWITCH_KEY = Pattern.compile("(?i).*(enabled?|disabled?)");
    private static final int FIRST_WITH_VIRTUAL_THREADS = 21;

    private final Trials trials;
    private final Set<String> fixedKeys;
    private final Set<String> seenConditions = new HashSet<>();
    private final Set<Set<String>> triedChanges = new HashSet<>();
    private final Deque<Trials.Reached> waiting = new ArrayDeque<>();

    public Switches(Trials trials) {
        this.trials = trials;
        this.fixedKeys = trials.baseline().run().settingKeys().stream()
                .map(Names::uniformKey)
                .collect(toSet());
    }

    @Override
    public void run() {
        waiting.add(trials.baseline());
        if (Runtime.version().feature() >= FIRST_WITH_VIRTUAL_THREADS) {
            tryProperties(trials.baseline(), Map.of("spring.threads.virtual.enabled", "true"));
        }
        while (!waiting.isEmpty()) {
            Trials.Reached from = waiting.remove();
            from.run().subjects(Role.UNDER_TEST).forEach(subject -> flipConditions(from, subject, true));
            from.run().subjects(Role.SUPPORTING).forEach(subject -> flipConditions(from, subject, false));
        }
    }

    private void flipConditions(Trials.Reached from, SubjectNode subject, boolean underTest) {
        for (ConditionNode condition : subject.conditionsWithMembers().toList()) {
            Declaration declaration = condition.declaration();
            if (!condition.hasVerdict() || !seenConditions.add(subject.id() + declaration)) {
                continue;
            }
            if (declaration.isOnProfile()) {
                declaration.profileNames().forEach(profile -> tryProfile(from, profile));
            } else if (!declaration.isOnProperty()) {
                flipSwitchesRead(from, condition);
            } else if (condition.outcome() == Outcome.MATCHED) {
                declaration.propertyKeys().stream()
                        .filter(key -> !hasAlternatives(from.run(), key, declaration))
                        .forEach(key -> tryProperties(from, Map.of(key, declaration.refusingValue())));
            } else if (underTest || isSwitch(declaration)) {
                tryProperties(from, valuesThatMatch(subject, condition));
            }
        }
    }

    /** An expression or a hand-written condition does not say what it wants, but it shows what it read. */
    private void flipSwitchesRead(Trials.Reached from, ConditionNode condition) {
        if (!condition.members().isEmpty()) {
            return;
        }
        for (ReadProperty read : condition.properties()) {
            boolean hasBooleanDefault = condition
                    .declaration()
                    .value("value")
                    .matches("(?s).*" + Pattern.quote("${" + read.key() + ":") + "(true|false)}.*");
            if (SWITCH_KEY.matcher(read.key()).matches() || hasBooleanDefault) {
                Stream.of("false", "true")
                        .filter(value -> !read.value().equals(Optional.of(value)))
                        .forEach(value -> tryProperties(from, Map.of(read.key(), value)));
            }
        }
    }

    /** A subject may need several properties at once. */
    private static Map<String, String> valuesThatMatch(SubjectNode subject, ConditionNode condition) {
        Map<String, String> values = new LinkedHashMap<>();
        (subject.conditions().contains(condition) ? subject.conditions() : List.of(condition))
                .stream()
                        .filter(other -> other.declaration().isOnProperty() && other.outcome() == Outcome.DID_NOT_MATCH)
                        .forEach(other -> other.declaration()
                                .propertyKeys()
                                .forEach(key ->
                                        values.put(key, other.declaration().matchingValue())));
        return values;
    }

    /** Where a key chooses among named values, a made-up one is no setting that a user would have. */
    private static boolean hasAlternatives(Run run, String key, Declaration declaration) {
        return !isSwitch(declaration)
                && run.subjects().stream()
                        .flatMap(subject -> subject.conditions().stream())
                        .map(ConditionNode::declaration)
                        .anyMatch(other -> other.isOnProperty()
                                && other.propertyKeys().contains(key)
                                && !other.matchingValue().equalsIgnoreCase(declaration.matchingValue()));
    }

    private static boolean isSwitch(Declaration declaration) {
        return declaration.value("havingValue").matches("(?i)true|false")
                || (declaration.value("havingValue").isEmpty()
                        && declaration.propertyKeys().stream().allMatch(SWITCH_KEY.asMatchPredicate()));
    }

    private void tryProperties(Trials.Reached from, Map<String, String> values) {
        List<Setting> settings = values.entrySet().stream()
                .filter(entry -> !fixedKeys.contains(Names.uniformKey(entry.getKey())))
                .map(entry -> new Setting(entry.getKey(), entry.getValue(), Trial.SOURCE))
                .toList();
        List<String> pairs = settings.stream()
                .map(setting -> setting.key() + "=" + setting.value())
                .toList();
        if (!pairs.isEmpty()) {

            attempt(
                    from,
                    String.join(", ", pairs),
                    from.situation()
                            .with(
                                    scenario -> scenario.withProperties(PropertyBlock.of(settings, Trial.SOURCE)),
                                    "@WithProperty(" + Names.quotedArray(pairs) + ")"));
        }
    }

    private void tryProfile(Trials.Reached from, String profile) {
        if (!profile.equals("default")
                && !from.situation().scenario().profiles().contains(profile)) {
            attempt(
                    from,
                    "the profile " + profile,
                    from.situation()
                            .with(
                                    scenario -> scenario.withProfile(profile),
                                    "@WithProfile(" + Names.quoted(profile) + ")"));
        }
    }

    private void attempt(Trials.Reached from, String change, Trial situation) {
        if (triedChanges.add(Set.copyOf(situation.annotations()))) {
            String name = from.situation().nameOfTrial("with " + change);
            trials.attempt(KIND, name, situation, Crash.judge(trials, crash -> judge(crash, from.run(), change)))
                    .filter(run -> run.failure().isEmpty())
                    .map(run -> new Trials.Reached(situation, run))
                    .ifPresent(reached -> {
                        waiting.add(reached);
                        trials.addReached(reached);
                    });
        }
    }

    private static Verdict judge(Crash crash, Run before, String change) {
        Optional<String> culprit = crash.culprit();
        if (culprit.isEmpty()) {
            return crash.elsewhere();
        }
        return crash.removedBean(before)
                .map(removed -> crash.fault(
                        KIND,
                        culprit.get(),
                        "With " + change + " there is no " + removed.describe() + ", and "
                                + Names.withoutPackage(culprit.get())
                                + " still needs it. Give it the same switch, or a @ConditionalOnBean."))
                .orElseGet(() -> crash.inconclusive(
                        "the switch removed nothing that is needed; what it turned on lacks a setting, a bean"
                                + " or a class."));
    }
}
