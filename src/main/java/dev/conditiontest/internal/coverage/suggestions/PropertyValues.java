package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Secrets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds values that bind, and that give all property conditions on the way their outcomes. */
final class PropertyValues {
    private static final String UNSET = "";

    private final TargetTestClass target;
    private final PropertyTypes types;

    PropertyValues(TargetTestClass target, PropertyTypes types) {
        this.target = target;
        this.types = types;
    }

    void addTo(SuggestedTest suggestion, List<RequiredOutcome> outcomes) throws NoSuggestionException {
        for (String key : outcomes.stream()
                .flatMap(outcome -> outcome.declaration().propertyKeys().stream())
                .distinct()
                .toList()) {
            List<RequiredOutcome> about = outcomes.stream()
                    .filter(outcome ->
                            isAbout(outcome, key) && (outcome.match() || key.equals(keyToRefuse(outcome, outcomes))))
                    .toList();
            if (about.isEmpty() || about.stream().allMatch(target::has)) {
                continue;
            }
            String value = valueOf(key, about)
                    .orElseThrow(() -> about.size() > 1
                            ? NoSuggestionException.conflict(about)
                            : new NoSuggestionException("No value of " + key + " both binds and gives that outcome."));
            if (Secrets.isSecret(key, value)
                    && about.stream()
                            .anyMatch(outcome ->
                                    outcome.declaration().value("havingValue").equals(value))) {
                throw new NoSuggestionException("Set " + key + " to the annotation's havingValue, with @WithProperty.");
            }
            if (!value.equals(UNSET)) {
                suggestion.add(new Change.Property(
                        key, Secrets.isSecret(key, value) && !value.matches("\\d+") ? "false" : value));
            }
        }
    }

    /** Any one of its keys will do. */
    private String keyToRefuse(RequiredOutcome refusal, List<RequiredOutcome> outcomes) {
        List<String> keys = refusal.declaration().propertyKeys();
        return keys.stream()
                .filter(key -> valueOf(key, outcomes).isPresent())
                .findFirst()
                .orElse(keys.get(0));
    }

    private Optional<String> valueOf(String key, List<RequiredOutcome> outcomes) {
        List<RequiredOutcome> about =
                outcomes.stream().filter(outcome -> isAbout(outcome, key)).toList();
        Optional<PropertyTypes.Property> known = types.find(key);
        boolean isSet =
                target.run().filter(run -> run.settingKeys().contains(key)).isPresent()
                        || about.stream()
                                .flatMap(outcome -> target.seen(outcome).stream())
                                .flatMap(seen -> seen.properties().stream())
                                .anyMatch(read ->
                                        read.key().equals(key) && read.value().isPresent());
        boolean isText = known.filter(property -> !property.isBoolean() && property.type() != String.class)
                .isEmpty();
        return Stream.of(
                        Stream.of(UNSET).filter(unused -> !isSet),
                        about.stream()
                                .map(outcome -> outcome.declaration().value("havingValue"))
                                .filter(value -> !value.isEmpty()),
                        known.stream().flatMap(property -> property.constants().stream()),
                        Stream.of(types.someValue(key))
                                .filter(unused -> !isText || about.stream().allMatch(RequiredOutcome::match)),
                        isText
                                ? about.stream()
                                        .map(outcome -> outcome.declaration().refusingValue())
                                        .filter(unused -> known.filter(PropertyTypes.Property::isBoolean)
                                                .isEmpty())
                                : Stream.of("2")
                                        .filter(unused -> types.someValue(key).equals("1")))
                .flatMap(Function.identity())
                .filter(value -> about.stream().allMatch(outcome -> matches(outcome, value) == outcome.match()))
                .findFirst();
    }

    private static boolean isAbout(RequiredOutcome outcome, String key) {
        return outcome.declaration().propertyKeys().stream()
                .map(PropertyKey::uniform)
                .anyMatch(PropertyKey.uniform(key)::equals);
    }

    private static boolean matches(RequiredOutcome outcome, String value) {
        TypedCondition.OnProperty named =
                outcome.condition().as(TypedCondition.OnProperty.class).orElseThrow();
        return value.equals(UNSET)
                ? named.matchesIfMissing()
                : named.wantedValue().isEmpty()
                        ? !value.equalsIgnoreCase("false")
                        : named.wantedValue().equalsIgnoreCase(value);
    }
}
