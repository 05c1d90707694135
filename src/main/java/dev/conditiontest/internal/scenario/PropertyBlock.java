package dev.conditiontest.internal.scenario;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.util.ObjectUtils;

/**
 * What one {@code @WithProperty} sets.
 *
 * @param files as written, the last one winning
 * @param factory gives more pairs, which win over the written ones
 * @param basePackage where a file is looked for if the root of the class path does not have it
 */
public record PropertyBlock(
        List<Setting> pairs, List<String> files, Optional<TestMember> factory, String basePackage, String source) {

    public static PropertyBlock of(List<Setting> pairs, String source) {
        return new PropertyBlock(List.copyOf(pairs), List.of(), Optional.empty(), "", source);
    }

    /** The same with what the factory returns now among the pairs. */
    PropertyBlock withFactoryCalled(TestMember.Reader reader, ClassLoader loader) {
        if (factory.isEmpty()) {
            return this;
        }
        TestMember method = factory.get();
        List<Setting> all = new ArrayList<>(pairs);
        ((Map<?, ?>) reader.read(method, loader)).forEach((key, value) -> {
            if (!(key instanceof String name) || name.isBlank()) {
                throw method.mistake("returned a key that is "
                        + (key == null
                                ? "null"
                                : key instanceof String
                                        ? "blank"
                                        : "a " + key.getClass().getName() + " and no String")
                        + ".");
            }
            if (value == null) {
                throw method.mistake("returned null for the key " + Names.quoted(name) + ".");
            }
            all.add(new Setting(name, textOf(value, Object::toString), source));
        });
        return new PropertyBlock(List.copyOf(all), files, Optional.empty(), basePackage, source);
    }

    /** The value as Boot's binder reads it back. The function gives the text of a single element. */
    static String textOf(Object value, Function<Object, String> elementText) {
        if (value instanceof char[] text) {
            return new String(text);
        }
        if (value instanceof Class<?> type) {
            return type.getName();
        }
        if (value.getClass().isArray()) {
            return textOf(Arrays.asList(ObjectUtils.toObjectArray(value)), elementText);
        }
        if (value instanceof Collection<?> items) {
            return items.stream()
                    .map(item -> textOf(requireNonNullElse(item, ""), elementText))
                    .collect(joining(","));
        }
        return elementText.apply(value);
    }
}
