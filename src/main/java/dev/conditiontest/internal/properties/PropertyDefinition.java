package dev.conditiontest.internal.properties;

import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.Origin;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One configuration property.
 *
 * @param type a primitive type as its wrapper
 * @param holder the class that it is bound to; empty if only the metadata has it
 * @param places the field and the parameter through which its value enters the code
 * @param defaultValue the one that the class gives, if that is simple and known
 * @param describedDefault the one that the metadata gives
 * @param hasValue whether it holds anything while its key is unset
 * @param entry for a map, or a list of objects, a property that gives it one entry
 */
public record PropertyDefinition(
        String key,
        Class<?> type,
        String holder,
        Optional<Member> getter,
        Set<Origin> places,
        Optional<String> defaultValue,
        Optional<String> describedDefault,
        boolean hasValue,
        Optional<PropertyDefinition> entry) {

    /** One that no class is known to bind. */
    static PropertyDefinition unbound(String key, Class<?> type, Optional<String> describedDefault) {
        return new PropertyDefinition(
                key,
                type,
                "",
                Optional.empty(),
                Set.of(),
                Optional.empty(),
                describedDefault,
                describedDefault.isPresent(),
                Optional.empty());
    }

    /** Every value of a boolean or an enum. They come from the names of its fields, so that no initializer runs. */
    public static List<String> constantsOf(Class<?> type) {
        if (type == Boolean.class) {
            return List.of("false", "true");
        }
        Field[] fields = type.isEnum() ? Linking.attempt(type::getFields).orElse(new Field[0]) : new Field[0];
        return Arrays.stream(fields)
                .filter(Field::isEnumConstant)
                .map(Field::getName)
                .toList();
    }

    public List<String> constants() {
        return constantsOf(type);
    }

    public boolean isBoolean() {
        return type == Boolean.class;
    }

    public boolean holdsSeveralValues() {
        return type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }

    public boolean isDefault(String value) {
        return defaultValue.map(Names::uniformKey).equals(Optional.of(Names.uniformKey(value)));
    }

    PropertyDefinition describedAs(Optional<String> described) {
        return new PropertyDefinition(
                key, type, holder, getter, places, defaultValue, described.or(this::describedDefault), hasValue, entry);
    }
}
