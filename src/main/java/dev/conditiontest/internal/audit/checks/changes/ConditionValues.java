package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.ExpressionDriver;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.KeyUsage;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The values that the conditions of one trial tell apart. */
final class ConditionValues {

    private static final List<String> BOOLEANS = List.of("false", "true");

    private final Observation where;
    private final CodeUnderTest code;
    private final PropertyDriver driver;
    private final List<TypedCondition.OnProperty> withValues;

    ConditionValues(Observation where, CodeUnderTest code) {
        this.where = where;
        this.code = code;
        this.driver = code.analysis().propertyDriver();
        this.withValues = where.run().subjects().stream()
                .flatMap(SubjectNode::conditionsWithMembers)
                .flatMap(condition -> condition.as(TypedCondition.OnProperty.class).stream())
                .filter(named -> !named.wantedValue().isEmpty())
                .toList();
    }

    /** Those that any property condition wants the key to have. */
    List<String> wantedOf(String key) {
        return withValues.stream()
                .filter(other -> other.keys().contains(key))
                .map(TypedCondition.OnProperty::wantedValue)
                .distinct()
                .toList();
    }

    /** With the value spelt as a condition spells it, since conditions do not relax values as the binder does. */
    Change.Property change(String key, String value) {
        String spelling = wantedOf(key).stream()
                .filter(named -> Names.uniformKey(named).equals(Names.uniformKey(value)))
                .findFirst()
                .orElse(value);
        return new Change.Property(key, spelling);
    }

    /** For a key that an expression or a hand-written condition read. */
    List<String> toldApartBy(ConditionNode condition, String key) {
        List<String> values = new ArrayList<>(toTry(key, withBothBooleans(namedBy(condition, key))));
        if (values.isEmpty() || values.contains("true")) {
            return values;
        }
        // A condition that does not match the default, and names nothing else, is there for every other value.
        if (values.size() == 1 && condition.mayHaveRefused() && isTheDefaultIn(condition, key, values.get(0))) {
            values.add(values.contains("none") ? "other" : "none");
        }
        values.addAll(namedByUnreachedConditions(key));
        return driver.fitting(key, values);
    }

    /**
     * The named values that bind, and the other constants of the key's type. None if the code only asks whether it is
     * set.
     */
    List<String> toTry(String key, List<String> named) {
        KeyUsage usage = usageOf(key);
        return named.isEmpty() && usage.isTested() && !usage.isRead() ? List.of() : driver.fitting(key, named);
    }

    /** What the code does with the key. If no code names it, the method that asked for it has computed it. */
    KeyUsage usageOf(String key) {
        KeyUsage usage = code.analysis().usages().of(key);
        if (usage.isRead() || usage.isTested()) {
            return usage;
        }
        return where.activity().keys().stream()
                .filter(read -> read.key().equals(key) && code.owns(read.asker().className()))
                .findFirst()
                .map(read -> code.analysis()
                        .usages()
                        .ofComputedKey(read.asker().className(), read.asker().method()))
                .orElse(usage);
    }

    /** The strings that the code compares the value with, and the constants of the types that it converts it to. */
    List<String> namedIn(KeyUsage usage) {
        List<String> values = new ArrayList<>(usage.compared());
        usage.defaults().stream().filter(BOOLEANS::contains).forEach(values::add);
        usage.types()
                .forEach(type -> code.types()
                        .load(type)
                        .map(PropertyDefinition::constantsOf)
                        .ifPresent(values::addAll));
        return withBothBooleans(values);
    }

    private List<String> namedBy(ConditionNode condition, String key) {
        if (condition.declaration().typed() instanceof TypedCondition.OnExpression expression) {
            return ExpressionDriver.valuesFor(expression.text(), key);
        }
        List<String> inCode = namedIn(usageOf(key));
        // An annotation of the starter's own may hold the key, and beside it the value.
        List<String> attributes = condition.declaration().attributes().values().stream()
                .flatMap(List::stream)
                .toList();
        if (inCode.isEmpty() && attributes.stream().anyMatch(text -> !text.isEmpty() && key.contains(text))) {
            return attributes.stream()
                    .filter(text -> text.matches("[\\w-]+") && !key.contains(text))
                    .sorted()
                    .toList();
        }
        return inCode;
    }

    private boolean isTheDefaultIn(ConditionNode condition, String key, String value) {
        return condition
                .as(TypedCondition.OnExpression.class)
                .map(expression -> ExpressionDriver.hasDefault(expression.text(), key, value))
                .orElseGet(() -> usageOf(key).defaults().contains(value));
    }

    /** A condition that has not run offers no trial of its own. */
    private List<String> namedByUnreachedConditions(String key) {
        List<String> values = new ArrayList<>(namedIn(code.analysis().usages().of(key)));
        for (SubjectNode subject : code.subjectsOf(where.run())) {
            for (ConditionNode other : subject.conditionsWithMembers()
                    .filter(condition -> !condition.hasVerdict())
                    .toList()) {
                other.as(TypedCondition.OnExpression.class)
                        .ifPresent(expression -> values.addAll(ExpressionDriver.valuesFor(expression.text(), key)));
                other.as(TypedCondition.OnProperty.class)
                        .filter(named -> named.keys().contains(key)
                                && !named.wantedValue().isEmpty())
                        .ifPresent(named -> values.add(named.wantedValue()));
            }
        }
        return values;
    }

    private static List<String> withBothBooleans(List<String> values) {
        Set<String> all = new LinkedHashSet<>();
        for (String value : values) {
            all.addAll(BOOLEANS.contains(value.toLowerCase(Locale.ROOT)) ? BOOLEANS : List.of(value));
        }
        return List.copyOf(all);
    }
}
