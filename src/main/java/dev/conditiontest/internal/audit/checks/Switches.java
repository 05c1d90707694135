package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.PropertyTypes;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Flips each switch and profile of the code under test, and switches off what its beans are given. */
public final class Switches implements Consumer<Reached> {

    private static final Finding.Kind KIND = Finding.Kind.TOGGLE;
    private static final Pattern SWITCH_KEY = Pattern.compile("(?i).*(enabled?|disabled?)");
    private static final int FIRST_WITH_VIRTUAL_THREADS = 21;

    private final Trials trials;
    private final Set<String> seenConditions = new HashSet<>();
    private final Set<Set<String>> triedChanges = new HashSet<>();

    public Switches(Trials trials) {
        this.trials = trials;
    }

    @Override
    public void accept(Reached from) {
        Run run = from.run();
        if (trials.wants(KIND)
                && from.trial().annotations().isEmpty()
                && Runtime.version().feature() >= FIRST_WITH_VIRTUAL_THREADS) {
            tryProperties(from, Map.of("spring.threads.virtual.enabled", "true"));
        }
        for (SubjectNode subject : trials.code().subjectsOf(run)) {
            subject.conditionsWithMembers()
                    .filter(condition ->
                            condition.hasVerdict() && seenConditions.add(subject.id() + condition.declaration()))
                    // Without this kind, a flip is worth a trial only if it may uncover something for the others.
                    .filter(condition -> trials.wants(KIND) || !subject.isActive())
                    .toList()
                    .forEach(condition -> flip(from, subject, condition));
        }
        if (trials.wants(KIND)) {
            switchesDependedOn(from).forEach(condition -> flip(from, null, condition));
        }
    }

    /** Of other code, only what is on gets switched off: anything else may connect somewhere. */
    private List<ConditionNode> switchesDependedOn(Reached from) {
        Run run = from.run();
        Stream<ConditionNode> ofProviders = from.uncovered().stream()
                .flatMap(subject -> Stream.concat(
                                from.providersOf(subject).stream(),
                                subject.conditionsWithMembers().flatMap(condition -> condition.foundBeans().stream()))
                        .flatMap(bean -> run.conditionsGuarding(bean.subjectId()))
                        // What switches the consumer off too cannot leave it without its bean.
                        .filter(guard -> run.conditionsGuarding(subject.id())
                                .noneMatch(own -> own.declaration().equals(guard.declaration()))));
        Stream<ConditionNode> ofNamed = from.trial().scenario().classesOf(Role.SUPPORTING).stream()
                .flatMap(name -> run.rootOf(name).stream())
                .flatMap(root -> root.subject().flatten().stream())
                .flatMap(subject -> subject.conditions().stream()
                        .filter(condition ->
                                condition.hasVerdict() && seenConditions.add(subject.id() + condition.declaration())));
        return Stream.concat(ofProviders, ofNamed)
                .filter(condition -> condition.outcome() == Outcome.MATCHED)
                .flatMap(ConditionNode::withMembers)
                .filter(condition -> condition.outcome() == Outcome.MATCHED)
                .toList();
    }

    /** The subject is null for a condition that is only to be switched off. */
    private void flip(Reached from, @Nullable SubjectNode subject, ConditionNode condition) {
        Declaration declaration = condition.declaration();
        if (declaration.isOnProfile()) {
            declaration
                    .profileNames()
                    .forEach(profile -> tryProfile(from, profile.equals("default") ? "other" : profile));
        } else if (!declaration.isOnProperty()) {
            flipSwitchesRead(from, condition, subject != null);
        } else if (condition.outcome() == Outcome.MATCHED) {
            declaration
                    .propertyKeys()
                    .forEach(key -> refusingValue(from.run(), key, declaration)
                            .ifPresent(value -> tryProperties(from, Map.of(key, value))));
        } else if (subject != null) {
            tryProperties(from, valuesThatMatch(subject, condition));
        }
    }

    /** An expression or a hand-written condition does not say what it wants, but it shows what it read. */
    private void flipSwitchesRead(Reached from, ConditionNode condition, boolean isOwn) {
        for (ReadProperty read : condition.members().isEmpty() ? condition.properties() : List.<ReadProperty>of()) {
            String key = read.key();
            Optional<PropertyTypes.Property> known = trials.properties().find(key);
            boolean isSwitch = SWITCH_KEY.matcher(key).matches()
                    || known.filter(PropertyTypes.Property::isBoolean).isPresent()
                    || condition
                            .declaration()
                            .value("value")
                            .matches("(?s).*" + Pattern.quote("${" + key + ":") + "(true|false)}.*");
            Stream<String> values = !isSwitch
                    ? known.filter(unused -> isOwn && condition.outcome() == Outcome.DID_NOT_MATCH).stream()
                            .flatMap(this::valuesOf)
                    : isOwn ? Stream.of("false", "true") : Stream.of(String.valueOf(key.matches("(?i).*disabled?")));
            values.filter(value -> !read.value().equals(Optional.of(value)))
                    .forEach(value -> tryProperties(from, Map.of(key, value)));
        }
    }

    private Stream<String> valuesOf(PropertyTypes.Property property) {
        return property.type().isEnum()
                ? Arrays.stream(property.type().getEnumConstants()).map(constant -> ((Enum<?>) constant).name())
                : Stream.of(trials.properties().someValue(property.key()));
    }

    /** A subject may need several properties at once. */
    private Map<String, String> valuesThatMatch(SubjectNode subject, ConditionNode condition) {
        Map<String, String> values = new LinkedHashMap<>();
        (subject.conditions().contains(condition) ? subject.conditions() : List.of(condition))
                .stream()
                        .filter(other -> other.declaration().isOnProperty() && other.outcome() == Outcome.DID_NOT_MATCH)
                        .map(ConditionNode::declaration)
                        .forEach(other -> other.propertyKeys()
                                .forEach(key -> values.put(
                                        key,
                                        other.value("havingValue").isEmpty()
                                                ? trials.properties().someValue(key)
                                                : other.matchingValue())));
        return values;
    }

    /**
     * Nothing where the key chooses among named values or takes a number: a made-up one is no setting that a user has.
     */
    private Optional<String> refusingValue(Run run, String key, Declaration declaration) {
        Optional<PropertyTypes.Property> known = trials.properties().find(key);
        if (known.filter(property -> property.type().isEnum()).isPresent()) {
            return valuesOf(known.get())
                    .filter(value -> !Names.uniformKey(value).equals(Names.uniformKey(declaration.matchingValue())))
                    .filter(unused -> !declaration.value("havingValue").isEmpty())
                    .findFirst();
        }
        boolean isSwitch = declaration.matchingValue().matches("(?i)true|false");
        boolean hasAlternatives = !isSwitch
                && run.subjects().stream()
                        .flatMap(subject -> subject.conditions().stream())
                        .map(ConditionNode::declaration)
                        .anyMatch(other -> other.isOnProperty()
                                && other.propertyKeys().contains(key)
                                && !other.matchingValue().equalsIgnoreCase(declaration.matchingValue()));
        boolean binds = known.filter(property -> !property.isBoolean() && property.type() != String.class)
                .isEmpty();
        return Optional.of(declaration.refusingValue()).filter(unused -> binds && !hasAlternatives);
    }

    private void tryProperties(Reached from, Map<String, String> wanted) {
        Map<String, String> values = new LinkedHashMap<>(wanted);
        // Undoing an earlier change only leads back to where that trial came from.
        values.keySet()
                .removeIf(key -> trials.isFixed(key)
                        || from.trial().annotations().stream().anyMatch(earlier -> earlier.contains("\"" + key + "=")));
        if (!values.isEmpty()) {
            attempt(from, String.join(", ", Trial.pairs(values)), from.trial().withProperties(values));
        }
    }

    private void tryProfile(Reached from, String profile) {
        if (!from.trial().scenario().profiles().contains(profile)) {
            attempt(from, "the profile " + profile, from.trial().withProfile(profile));
        }
    }

    private void attempt(Reached from, String change, Trial trial) {
        if (triedChanges.add(Set.copyOf(trial.annotations()))) {
            trials.explore(
                    KIND,
                    from,
                    "with " + change,
                    trial,
                    crash -> crash.judge(KIND, culprit -> headline(crash, change, culprit), false));
        }
    }

    private static String headline(Crash crash, String change, String culprit) {
        return "With " + change
                + crash.removedBean()
                        .map(removed -> " there is no " + removed.describe() + ", and " + culprit
                                + " still needs it. Give it the same switch, or a @ConditionalOnBean.")
                        .or(() -> crash.failure()
                                .missingBean()
                                .map(missing -> ", " + culprit + " needs a " + missing.describe()
                                        + " that nothing in the application defines. Define a default,"
                                        + " or add a @ConditionalOnBean."))
                        .orElse(" the application fails to start:");
    }
}
