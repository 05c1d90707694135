package dev.conditiontest.internal.bytecode;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.asm.Opcodes;

/**
 * A method of a class file.
 *
 * @param firstLine of its code; zero if it has none, or no line numbers
 * @param parameterAnnotations by the position of an {@link Origin.Parameter}
 * @param values every constant, class literal, new object and field value that its code has
 * @param writes for each field that it sets, the origins of the value
 * @param returned the origins of what it returns
 * @param decisive the origins of the values on which it branches
 */
public record MethodModel(
        Member member,
        int access,
        int firstLine,
        List<AnnotationModel> annotations,
        Map<Integer, List<AnnotationModel>> parameterAnnotations,
        List<Invocation> calls,
        Set<Origin> values,
        Map<Member, Set<Origin>> writes,
        Set<Origin> returned,
        Set<Origin> decisive) {

    public String name() {
        return member.name();
    }

    public boolean isStatic() {
        return Modifier.isStatic(access);
    }

    /** Whether the compiler generated it to pass calls on to a method with narrower types. */
    public boolean isBridge() {
        return (access & Opcodes.ACC_BRIDGE) != 0;
    }

    /** Those of its code and of its annotations. */
    public Set<String> strings() {
        Set<String> strings = stringsIn(values);
        annotations.forEach(annotation -> strings.addAll(annotation.strings()));
        parameterAnnotations.values().forEach(all -> all.forEach(one -> strings.addAll(one.strings())));
        return strings;
    }

    /** Those of its code. */
    public List<String> classLiterals() {
        return valuesOf(Origin.ClassLiteral.class)
                .map(Origin.ClassLiteral::className)
                .toList();
    }

    /** The classes that it instantiates, and the interfaces of its lambdas. */
    public List<String> instantiated() {
        return valuesOf(Origin.NewObject.class).map(Origin.NewObject::type).toList();
    }

    public List<Member> fieldsRead() {
        return valuesOf(Origin.FieldValue.class).map(Origin.FieldValue::field).toList();
    }

    /** The types of what it returns, as far as its code shows them. */
    public Set<String> returnedTypes() {
        Set<String> types = new LinkedHashSet<>();
        for (Origin origin : returned) {
            if (origin instanceof Origin.NewObject created) {
                types.add(created.type());
            } else if (origin instanceof Origin.Cast cast) {
                types.add(cast.type());
            } else if (origin instanceof Origin.Result result) {
                types.add(result.call().target().type());
            } else if (origin instanceof Origin.FieldValue value) {
                types.add(value.field().type());
            } else if (origin instanceof Origin.Constant constant) {
                types.add(constant.value().getClass().getName());
            }
        }
        return types;
    }

    /** Whether it creates all that it returns, so that {@link #returnedTypes()} are the exact types. */
    public boolean returnsOnlyNewObjects() {
        return !returned.isEmpty()
                && returned.stream()
                        .allMatch(one -> one instanceof Origin.NewObject
                                || one instanceof Origin.Lambda
                                || one instanceof Origin.Constant);
    }

    /** The string constants among the origins. */
    public static Set<String> stringsIn(Collection<Origin> origins) {
        Set<String> strings = new LinkedHashSet<>();
        for (Origin origin : origins) {
            if (origin instanceof Origin.Constant constant && constant.value() instanceof String text) {
                strings.add(text);
            }
        }
        return strings;
    }

    private <T extends Origin> Stream<T> valuesOf(Class<T> kind) {
        return values.stream().filter(kind::isInstance).map(kind::cast);
    }
}
