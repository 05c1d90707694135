package dev.conditiontest.internal.properties;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.Invocation;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.bytecode.Origin;
import java.lang.annotation.Annotation;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.ClassUtils;

/**
 * What a property holds while its key is unset, as the constructors of its class show it.
 *
 * @param text its value, if that is simple and certain
 * @param hasValue false for null, an empty string and an empty collection
 */
record DefaultOf(Optional<String> text, boolean hasValue) {

    static final DefaultOf UNKNOWN = new DefaultOf(Optional.empty(), true);
    private static final DefaultOf NOTHING = new DefaultOf(Optional.empty(), false);

    /** For the parameter of a bind constructor. */
    static DefaultOf parameter(BinderProbe.Announced announced, Accessors accessors, ClassModel holder) {
        for (Annotation annotation : announced.annotations()) {
            if (annotation instanceof DefaultValue declared) {
                return declared.value().length == 0 ? NOTHING : of(String.join(",", declared.value()));
            }
        }
        Set<Origin> assigned =
                accessors.field().map(field -> assignedBy(holder, field)).orElse(Set.of());
        boolean isAssignedAsItIs =
                assigned.equals(accessors.parameter().stream().collect(toSet()));
        if (holder.references().contains("kotlin.jvm.internal.DefaultConstructorMarker") || !isAssignedAsItIs) {
            // The constructor has defaults of its own.
            return new DefaultOf(Optional.empty(), announced.type().toClass().isPrimitive());
        }
        return unassigned(announced.type().toClass());
    }

    /** For the field of a JavaBean. The subclass comes first in the hierarchy, and its constructor runs last. */
    static DefaultOf field(Member field, Class<?> type, List<ClassModel> hierarchy, Bytecode bytecode) {
        for (ClassModel level : hierarchy) {
            if (level.constructors().stream().anyMatch(DefaultOf::callsItsOwnMethods)) {
                return new DefaultOf(
                        Optional.empty(),
                        type.isPrimitive() || !assignedBy(level, field).isEmpty());
            }
            Set<Origin> assigned = assignedBy(level, field);
            if (!assigned.isEmpty()) {
                return assigned.size() == 1 ? of(assigned.iterator().next(), type, bytecode) : UNKNOWN;
            }
        }
        return unassigned(type);
    }

    private static Set<Origin> assignedBy(ClassModel type, Member field) {
        Set<Origin> assigned = new HashSet<>();
        for (MethodModel constructor : type.constructors()) {
            constructor
                    .writes()
                    .forEach((written, value) ->
                            assigned.addAll(written.name().equals(field.name()) ? value : Set.of()));
        }
        return assigned;
    }

    private static boolean callsItsOwnMethods(MethodModel constructor) {
        Set<Origin> self = Set.of(new Origin.Parameter(constructor.member(), 0));
        return constructor.calls().stream()
                .anyMatch(call -> !call.target().name().equals("<init>")
                        && call.arguments().indexOf(self) == 0);
    }

    private static DefaultOf unassigned(Class<?> type) {
        if (type == boolean.class) {
            return of("false");
        }
        return type.isPrimitive() ? of("0") : NOTHING;
    }

    private static DefaultOf of(String text) {
        return new DefaultOf(Optional.of(text), !text.isEmpty());
    }

    private static DefaultOf of(Origin origin, Class<?> type, Bytecode bytecode) {
        boolean isBoolean = ClassUtils.resolvePrimitiveIfNecessary(type) == Boolean.class;
        if (origin instanceof Origin.Constant constant) {
            return of(
                    isBoolean
                            ? String.valueOf(constant.value().equals(1))
                            : constant.value().toString());
        }
        if (origin instanceof Origin.FieldValue constant
                && constant.field().owner().equals(type.getName())) {
            String name = isBoolean
                    ? constant.field().name().toLowerCase(Locale.ROOT)
                    : constant.field().name();
            return PropertyDefinition.constantsOf(type).contains(name) ? of(name) : UNKNOWN;
        }
        if (origin instanceof Origin.FieldValue constant) {
            return ofStaticField(constant.field(), type, bytecode);
        }
        if (origin instanceof Origin.Result result) {
            return ofCall(result.call(), type, bytecode);
        }
        boolean isEmpty = origin instanceof Origin.NewObject created
                && created.type().matches("java\\.util\\..*(List|Set|Map|Properties)");
        return isEmpty || origin instanceof Origin.Null ? NOTHING : UNKNOWN;
    }

    private static DefaultOf ofStaticField(Member field, Class<?> type, Bytecode bytecode) {
        Set<Origin> assigned = new HashSet<>();
        for (MethodModel initializer : bytecode.classNamed(field.owner()).methodsNamed("<clinit>")) {
            assigned.addAll(initializer.writes().getOrDefault(field, Set.of()));
        }
        return assigned.size() == 1 ? of(assigned.iterator().next(), type, bytecode) : UNKNOWN;
    }

    /** Boxing, or an empty collection such as {@code List.of()}. */
    private static DefaultOf ofCall(Invocation call, Class<?> type, Bytecode bytecode) {
        Member method = call.target();
        if (ClassUtils.isPrimitiveWrapper(type)
                && method.name().equals("valueOf")
                && call.inputs().size() == 1) {
            Origin boxed = call.inputs().iterator().next();
            return boxed instanceof Origin.Constant constant && constant.value() instanceof Number
                    ? of(boxed, type, bytecode)
                    : UNKNOWN;
        }
        boolean isEmpty = method.owner().startsWith("java.util.")
                && call.arguments().isEmpty()
                && method.name().matches("of|empty.*");
        return isEmpty ? NOTHING : UNKNOWN;
    }
}
