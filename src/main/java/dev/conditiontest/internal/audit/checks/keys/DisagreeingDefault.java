package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;

/** With a key unset, a condition assumes another value than the properties class or its metadata gives. */
public final class DisagreeingDefault extends Check {

    public DisagreeingDefault() {
        super("disagreeing-default", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    /** One property that one condition reads. */
    private record Read(SeenCondition by, PropertyDefinition property) {}

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions(
                (subject, condition) -> condition.is(TypedCondition.OnProperty.class) || condition.hasVerdict())) {
            for (String key : one.keys()) {
                Optional<Read> read = seen.code().properties().find(key).map(property -> new Read(one, property));
                // A member of a nested condition decides nothing by itself, so only a trial shows whether it matters.
                if (read.isPresent()
                        && !one.isMember()
                        && one.condition().declaration().typed() instanceof TypedCondition.OnProperty named) {
                    compare(read.get(), named, seen.code(), reporter);
                } else {
                    read.ifPresent(found -> tryTheDefault(found, seen, reporter));
                }
            }
        }
    }

    private static void compare(Read read, TypedCondition.OnProperty named, CodeUnderTest code, Reporter reporter) {
        if (!read.property().isBoolean() && named.wantedValue().isEmpty()) {
            return;
        }
        String wanted = Names.uniformKey(read.by().condition().declaration().matchingValue());
        Stream.concat(read.property().defaultValue().stream(), read.property().describedDefault().stream())
                .filter(value -> Names.uniformKey(value).equals(wanted) != named.matchesIfMissing())
                .findFirst()
                .ifPresent(value -> reporter.report(faultOf(
                        read,
                        value,
                        named.matchesIfMissing(),
                        "set matchIfMissing = " + !named.matchesIfMissing(),
                        code,
                        reporter)));
    }

    /** A key that is set to its default must change no outcome. */
    private static void tryTheDefault(Read read, Observations seen, Reporter reporter) {
        SeenCondition one = read.by();
        PropertyDefinition property = read.property();
        Optional<String> value = property.defaultValue().or(property::describedDefault);
        Optional<ConditionNode> written = one.subject().conditions().stream()
                .filter(condition ->
                        condition.hasVerdict() && condition.withMembers().anyMatch(one.condition()::equals))
                .findFirst();
        if (value.isEmpty()
                || written.isEmpty()
                || !isMeantToBeLikeUnset(read, value.get(), seen.code())
                || one.where().heldKeys().test(property.key())) {
            return;
        }
        Change.Property change = new Change.Property(property.key(), value.get());
        boolean matchesUnset = written.get().outcome() == Outcome.MATCHED;
        reporter.attempt(
                one.subject().name() + " " + change.describe() + ", its default",
                one.where().trial().with(change),
                result -> hasAnotherOutcome(written.get(), one.subject(), seen.conditionsIn(result))
                        ? Optional.of(faultOf(
                                read,
                                value.get(),
                                matchesUnset,
                                "give the condition the same default",
                                seen.code(),
                                reporter))
                        : Optional.empty());
    }

    private static boolean hasAnotherOutcome(ConditionNode before, SubjectNode subject, List<SeenCondition> after) {
        return after.stream()
                .filter(again -> again.subject().id().equals(subject.id())
                        && again.condition().declaration().equals(before.declaration()))
                .anyMatch(again ->
                        again.condition().hasVerdict() && again.condition().outcome() != before.outcome());
    }

    /** Not for a condition that asks whether a text is set, or whether any key of a whole class is. */
    private static boolean isMeantToBeLikeUnset(Read read, String value, CodeUnderTest code) {
        ConditionNode condition = read.by().condition();
        ClassModel type = code.bytecode().classNamed(condition.conditionClass());
        if (type.references().contains(Binder.class.getName())
                && !type.strings().contains(read.property().key())) {
            return false;
        }
        if (condition.declaration().typed() instanceof TypedCondition.OnProperty named) {
            return read.property().isBoolean() || !named.wantedValue().isEmpty();
        }
        return !read.property().constants().isEmpty()
                || Number.class.isAssignableFrom(read.property().type())
                || condition.annotation().contains("'" + value + "'")
                || type.strings().contains(value);
    }

    private static Fault faultOf(
            Read read,
            String value,
            boolean matchesUnset,
            String fixOfTheCondition,
            CodeUnderTest code,
            Reporter reporter) {
        PropertyDefinition property = read.property();
        boolean isOnlyDescribed = !property.defaultValue().equals(Optional.of(value));
        String fix;
        if (isOnlyDescribed) {
            fix = "The metadata is wrong: correct its defaultValue.";
        } else if (code.analysis().isUsed(property)) {
            fix = "Change the default to agree. Or, if the condition is what is wrong: " + fixOfTheCondition + ".";
        } else {
            // A field that nothing reads only feeds the metadata. Changing the condition for it would switch users'
            // features.
            fix = "Only the metadata takes that default from the field, so the metadata is wrong: change the"
                    + " field's. Only if the feature is"
                    + " meant to be " + (matchesUnset ? "off" : "on") + ", " + fixOfTheCondition + ".";
        }
        return new Fault(
                read.by().subject().id(),
                property.key(),
                reporter.flaw(property.key()),
                "The default of " + property.key() + " is "
                        + Secrets.NONE.maskValue(property.key(), value) + (isOnlyDescribed ? " in the metadata" : "")
                        + ", but with the key unset "
                        + read.by().label() + (matchesUnset ? " matches. " : " does not match. ") + fix);
    }
}
