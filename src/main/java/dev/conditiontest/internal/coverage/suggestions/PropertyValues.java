package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.PropertyCatalog;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds values that bind, and that give all property conditions on the way their outcomes. */
final class PropertyValues {

    private final TargetTestClass target;
    private final PropertyCatalog catalog;
    private final PropertyDriver driver;

    /** A value, or with none the key stays unset. */
    private record Choice(Optional<Change.Property> change) {}

    PropertyValues(TargetTestClass target, StarterProperties properties) {
        this.target = target;
        this.catalog = properties.catalog();
        this.driver = properties.driver();
    }

    void addTo(SuggestedTest suggestion, List<RequiredOutcome> outcomes) throws NoSuggestionException {
        for (String key : outcomes.stream()
                .flatMap(outcome -> outcome.declaration().propertyKeys().stream())
                .distinct()
                .toList()) {
            List<RequiredOutcome> about = outcomes.stream()
                    .filter(outcome ->
                            isAbout(outcome, key) && (outcome.match() || key.equals(keyToNotMatch(outcome, outcomes))))
                    .toList();
            if (about.stream().allMatch(target::has)) {
                continue;
            }
            Choice choice = choose(key, about)
                    .orElseThrow(() -> about.size() > 1
                            ? NoSuggestionException.conflict(about)
                            : new NoSuggestionException("No value of " + key + " both binds and gives that outcome."));
            if (choice.change().isPresent()) {
                suggestion.add(withoutASecret(choice.change().get(), about));
            }
        }
    }

    /** The report masks whatever looks like a secret, and a masked test would not pass. */
    private static Change.Property withoutASecret(Change.Property change, List<RequiredOutcome> about)
            throws NoSuggestionException {
        if (!Secrets.isSecret(
                change.key(), change.choice() == Change.Property.Choice.MADE_UP_PATH ? "a path" : change.value())) {
            return change;
        }
        if (about.stream()
                .anyMatch(outcome -> outcome.declaration().value("havingValue").equals(change.value()))) {
            throw new NoSuggestionException(
                    "Set " + change.key() + " to the annotation's havingValue, with @WithProperty.");
        }
        if (change.value().matches("\\d+")) {
            return change;
        }
        return new Change.Property(change.key(), String.valueOf(about.stream().anyMatch(RequiredOutcome::match)));
    }

    /** Any one of its keys will do. */
    private String keyToNotMatch(RequiredOutcome refusal, List<RequiredOutcome> outcomes) {
        List<String> keys = refusal.declaration().propertyKeys();
        return keys.stream()
                .filter(key -> choose(key, outcomes).isPresent())
                .findFirst()
                .orElse(keys.get(0));
    }

    private Optional<Choice> choose(String key, List<RequiredOutcome> outcomes) {
        List<RequiredOutcome> about =
                outcomes.stream().filter(outcome -> isAbout(outcome, key)).toList();
        List<Choice> choices = new ArrayList<>();
        if (!isSet(key, about)) {
            choices.add(new Choice(Optional.empty()));
        }
        candidates(key, about).forEach(change -> choices.add(new Choice(Optional.of(change))));
        return choices.stream()
                .filter(choice -> about.stream().allMatch(outcome -> gives(choice, outcome)))
                .findFirst();
    }

    private List<Change.Property> candidates(String key, List<RequiredOutcome> about) {
        List<Change.Property> candidates = new ArrayList<>();
        for (RequiredOutcome outcome : about) {
            if (!conditionOf(outcome).wantedValue().isEmpty()) {
                candidates.add(driver.toMatch(conditionOf(outcome), key));
            }
        }
        catalog.find(key)
                .map(PropertyDefinition::constants)
                .orElse(List.of())
                .forEach(value -> candidates.add(new Change.Property(key, value)));
        boolean isText = catalog.find(key)
                .filter(property -> !property.isBoolean() && property.type() != String.class)
                .isEmpty();
        if (!isText || about.stream().allMatch(RequiredOutcome::match)) {
            candidates.add(driver.toBeSet(key));
        }
        about.forEach(outcome ->
                driver.toNotMatch(outcome.declaration(), key, List.of()).ifPresent(candidates::add));
        if (driver.toBeSet(key).value().equals("1")) {
            candidates.add(new Change.Property(key, "2"));
        }
        return candidates;
    }

    private boolean isSet(String key, List<RequiredOutcome> about) {
        return target.changes().stream().map(Change::input).anyMatch(new Change.Property(key, "").input()::equals)
                || target.run().filter(run -> run.settingKeys().contains(key)).isPresent()
                || about.stream()
                        .flatMap(outcome -> target.seen(outcome).stream())
                        .flatMap(seen -> seen.properties().stream())
                        .anyMatch(read -> read.key().equals(key) && read.value().isPresent());
    }

    private static boolean gives(Choice choice, RequiredOutcome outcome) {
        return PropertyDriver.matches(conditionOf(outcome), choice.change().map(Change.Property::value))
                == outcome.match();
    }

    private static boolean isAbout(RequiredOutcome outcome, String key) {
        return outcome.declaration().propertyKeys().stream()
                .map(PropertyKey::uniform)
                .anyMatch(PropertyKey.uniform(key)::equals);
    }

    private static TypedCondition.OnProperty conditionOf(RequiredOutcome outcome) {
        return outcome.condition().as(TypedCondition.OnProperty.class).orElseThrow();
    }
}
