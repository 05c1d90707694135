package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.References;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;

/** With a key unset, a condition assumes another value than the properties class or its metadata gives. */
public final class DisagreeingDefault extends Check {
    public DisagreeingDefault() {
        super("disagreeing-default", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions(
                (subject, condition) -> condition.is(TypedCondition.OnProperty.class) || condition.hasVerdict())) {
            one.keys()
                    .forEach(key -> seen.code()
                            .properties()
                            .find(key)
                            .ifPresent(property -> one.condition()
                                    .as(TypedCondition.OnProperty.class)
                                    .ifPresentOrElse(
                                            named -> compare(one, named, property, seen, reporter),
                                            () -> tryTheDefault(one, property, seen, reporter))));
        }
    }

    private static void compare(
            SeenCondition one,
            TypedCondition.OnProperty named,
            PropertyTypes.Property property,
            Observations seen,
            Reporter reporter) {
        Stream.of(property.defaultValue(), property.describedDefault())
                .flatMap(Optional::stream)
                .filter(value -> (property.isBoolean() || !named.wantedValue().isEmpty())
                        && Names.uniformKey(value)
                                        .equals(Names.uniformKey(
                                                one.condition().declaration().matchingValue()))
                                != named.matchesIfMissing())
                .findFirst()
                .ifPresent(value -> reporter.report(fault(
                        one,
                        property,
                        value,
                        named.matchesIfMissing(),
                        "set matchIfMissing = " + !named.matchesIfMissing(),
                        seen,
                        reporter)));
    }

    /** A key that is set to its default must change no outcome. */
    private static void tryTheDefault(
            SeenCondition one, PropertyTypes.Property property, Observations seen, Reporter reporter) {
        property.defaultValue()
                .or(property::describedDefault)
                .map(value -> new Change.Property(property.key(), value))
                .filter(change -> (!property.constants().isEmpty()
                                || Number.class.isAssignableFrom(property.type())
                                || isCompared(one, change.value(), seen))
                        && !bindsItsWholeClass(one, property.key(), seen)
                        && !one.where().heldKeys().test(property.key()))
                .ifPresent(change -> reporter.attempt(
                        one.subject().name() + " " + change.describe() + ", its default",
                        one.where().trial().with(change),
                        result -> seen.conditionsIn(result)
                                .filter(again -> again.subject()
                                                .id()
                                                .equals(one.subject().id())
                                        && again.condition()
                                                .declaration()
                                                .equals(one.condition().declaration())
                                        && again.condition().hasVerdict()
                                        && again.condition().outcome()
                                                != one.condition().outcome())
                                .findFirst()
                                .map(again -> fault(
                                        one,
                                        property,
                                        change.value(),
                                        one.condition().outcome() == Outcome.MATCHED,
                                        "give the condition the same default",
                                        seen,
                                        reporter))));
    }

    /** Such a condition asks whether any key of the class is set. */
    private static boolean bindsItsWholeClass(SeenCondition one, String key, Observations seen) {
        References condition = seen.code().referencesOf(one.condition().conditionClass());
        return condition.classes().contains(Binder.class.getName())
                && !condition.texts().contains(key);
    }

    /** A condition that only asks whether a text is set is meant to tell that from the default. */
    private static boolean isCompared(SeenCondition one, String value, Observations seen) {
        return one.condition().annotation().contains("'" + value + "'")
                || seen.code()
                        .referencesOf(one.condition().conditionClass())
                        .texts()
                        .contains(value);
    }

    /**
     * A field that nothing reads only feeds the metadata. Changing the condition for it would switch users' features.
     */
    private static Fault fault(
            SeenCondition one,
            PropertyTypes.Property property,
            String value,
            boolean matchesUnset,
            String fix,
            Observations seen,
            Reporter reporter) {
        boolean isOnlyDescribed = !property.defaultValue().equals(Optional.of(value));
        return new Fault(
                one.subject().id(),
                property.key(),
                reporter.flaw(property.key()),
                "The default of " + property.key() + " is " + Secrets.NONE.maskValue(property.key(), value)
                        + (isOnlyDescribed ? " in the metadata" : "") + ", but with the key unset " + one.label()
                        + (matchesUnset ? " matches. " : " does not match. ")
                        + (isOnlyDescribed
                                ? "The metadata is wrong: correct its defaultValue."
                                : seen.code().usesAtAll(property)
                                        ? "Change the default to agree. Or, if the condition is what is wrong: " + fix
                                                + "."
                                        : "Only the metadata takes that default from the field, so the metadata"
                                                + " is wrong: change the field's. Only if the feature is meant to be "
                                                + (matchesUnset ? "off" : "on") + ", " + fix + "."));
    }
}
