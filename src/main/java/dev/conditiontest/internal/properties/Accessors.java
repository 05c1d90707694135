package dev.conditiontest.internal.properties;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.bytecode.AnnotationModel;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.FieldModel;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.bytecode.Origin;
import dev.conditiontest.internal.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.boot.context.properties.bind.Name;

/** The members of a class through which one property is set and read. */
record Accessors(Optional<Member> field, Optional<Member> getter, Optional<Origin.Parameter> parameter) {

    /** For a property of a JavaBean, by its name in kebab case. */
    static Accessors ofJavaBean(List<ClassModel> hierarchy, String name) {
        String javaName = Names.uniformKey(fieldRenamedTo(hierarchy, name).orElse(name));
        Optional<MethodModel> getter =
                method(hierarchy, 0, "get" + javaName).or(() -> method(hierarchy, 0, "is" + javaName));
        Optional<Origin.Parameter> parameter =
                method(hierarchy, 1, "set" + javaName).map(setter -> new Origin.Parameter(setter.member(), 1));
        Optional<Member> field = hierarchy.stream()
                .flatMap(type -> type.fields().stream())
                .map(FieldModel::member)
                .filter(member -> Names.uniformKey(member.name()).equals(javaName)
                        || getter.filter(one -> returnsOnly(one, member)).isPresent())
                .findFirst();
        return new Accessors(field, getter.map(MethodModel::member), parameter);
    }

    /** For the parameter at that position of a class's bind constructor. */
    static Accessors ofValueObject(ClassModel type, MethodModel constructor, int position) {
        Origin.Parameter parameter = new Origin.Parameter(constructor.member(), position);
        Optional<Member> field = constructor.writes().keySet().stream()
                .filter(written -> isMadeOf(requireNonNull(constructor.writes().get(written)), parameter))
                .findFirst();
        Optional<Member> getter = type.methods().stream()
                .filter(method -> field.isPresent() && returnsOnly(method, field.get()))
                .map(MethodModel::member)
                .findFirst();
        return new Accessors(field, getter, Optional.of(parameter));
    }

    Set<Origin> places() {
        Set<Origin> places = new LinkedHashSet<>();
        field.ifPresent(member -> places.add(new Origin.FieldValue(member)));
        parameter.ifPresent(places::add);
        return places;
    }

    private static Optional<String> fieldRenamedTo(List<ClassModel> hierarchy, String name) {
        AnnotationModel renaming = new AnnotationModel(Name.class.getName(), List.of(name), List.of());
        return hierarchy.stream()
                .flatMap(type -> type.fields().stream())
                .filter(field -> field.annotations().contains(renaming))
                .map(field -> field.member().name())
                .findFirst();
    }

    private static Optional<MethodModel> method(List<ClassModel> hierarchy, int parameters, String uniformName) {
        return hierarchy.stream()
                .flatMap(type -> type.methods().stream())
                .filter(method -> Names.uniformKey(method.name()).equals(uniformName) && !method.isBridge())
                .filter(method -> method.member().parameterTypes().size() == parameters)
                .findFirst();
    }

    private static boolean returnsOnly(MethodModel method, Member field) {
        return method.member().parameterTypes().isEmpty()
                && method.returned().equals(Set.of(new Origin.FieldValue(field)));
    }

    /** Directly, or as in {@code List.copyOf(parameter)}. */
    private static boolean isMadeOf(Set<Origin> value, Origin parameter) {
        return value.contains(parameter)
                || value.stream()
                        .anyMatch(one -> one instanceof Origin.Result result
                                && result.call().inputs().contains(parameter));
    }
}
