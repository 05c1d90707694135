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

    private final Home home;
    private final PropertyTypes types;

    PropertyValues(Home home, PropertyTypes types) {
        this.home = home;
        this.types = types;
    }

    void addTo(Recipe recipe, List<Want> wants) throws NoTest {
        for (String key : wants.stream()
                .flatMap(want -> want.declaration().propertyKeys().stream())
                .distinct()
                .toList()) {
            List<Want> about = wants.stream()
                    .filter(want -> isAbout(want, key) && (want.match() || key.equals(keyToRefuse(want, wants))))
                    .toList();
            if (about.isEmpty() || about.stream().allMatch(home::has)) {
                continue;
            }
            String value = valueOf(key, about)
                    .orElseThrow(() -> about.size() > 1
                            ? NoTest.conflict(about)
                            : new NoTest("No value of " + key + " both binds and gives that outcome."));
            if (Secrets.isSecret(key, value)
                    && about.stream()
                            .anyMatch(want ->
                                    want.declaration().value("havingValue").equals(value))) {
                throw new NoTest("Set " + key + " to the annotation's havingValue, with @WithProperty.");
            }
            if (!value.equals(UNSET)) {
                recipe.add(new Change.Property(
                        key, Secrets.isSecret(key, value) && !value.matches("\\d+") ? "false" : value));
            }
        }
    }

    /** Any one of its keys will do. */
    private String keyToRefuse(Want refusal, List<Want> wants) {
        List<String> keys = refusal.declaration().propertyKeys();
        return keys.stream()
                .filter(key -> valueOf(key, wants).isPresent())
                .findFirst()
                .orElse(keys.get(0));
    }

    private Optional<String> valueOf(String key, List<Want> wants) {
        List<Want> about = wants.stream().filter(want -> isAbout(want, key)).toList();
        Optional<PropertyTypes.Property> known = types.find(key);
        boolean isSet =
                home.run().filter(run -> run.settingKeys().contains(key)).isPresent()
                        || about.stream()
                                .flatMap(want -> home.seen(want).stream())
                                .flatMap(seen -> seen.properties().stream())
                                .anyMatch(read ->
                                        read.key().equals(key) && read.value().isPresent());
        boolean isText = known.filter(property -> !property.isBoolean() && property.type() != String.class)
                .isEmpty();
        return Stream.of(
                        Stream.of(UNSET).filter(unused -> !isSet),
                        about.stream()
                                .map(want -> want.declaration().value("havingValue"))
                                .filter(value -> !value.isEmpty()),
                        known.stream().flatMap(property -> property.constants().stream()),
                        Stream.of(types.someValue(key))
                                .filter(unused -> !isText || about.stream().allMatch(Want::match)),
                        isText
                                ? about.stream()
                                        .map(want -> want.declaration().refusingValue())
                                        .filter(unused -> known.filter(PropertyTypes.Property::isBoolean)
                                                .isEmpty())
                                : Stream.of("2")
                                        .filter(unused -> types.someValue(key).equals("1")))
                .flatMap(Function.identity())
                .filter(value -> about.stream().allMatch(want -> matches(want, value) == want.match()))
                .findFirst();
    }

    private static boolean isAbout(Want want, String key) {
        return want.declaration().propertyKeys().stream()
                .map(PropertyKey::uniform)
                .anyMatch(PropertyKey.uniform(key)::equals);
    }

    private static boolean matches(Want want, String value) {
        TypedCondition.OnProperty named =
                want.condition().as(TypedCondition.OnProperty.class).orElseThrow();
        return value.equals(UNSET)
                ? named.matchesIfMissing()
                : named.wantedValue().isEmpty()
                        ? !value.equalsIgnoreCase("false")
                        : named.wantedValue().equalsIgnoreCase(value);
    }
}
