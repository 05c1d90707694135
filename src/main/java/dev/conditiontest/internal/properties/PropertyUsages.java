package dev.conditiontest.internal.properties;

import dev.conditiontest.internal.bytecode.AnnotationModel;
import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.FieldModel;
import dev.conditiontest.internal.bytecode.Invocation;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.bytecode.Origin;
import dev.conditiontest.internal.bytecode.ValueFlow;
import dev.conditiontest.internal.classpath.Jdk;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.bind.Bindable;

/**
 * Follows the values of properties through the bytecode, whether they are bound, injected or taken from the
 * environment.
 */
public final class PropertyUsages {

    private static final Pattern WORD = Pattern.compile("[\\w-]+");
    private static final Pattern COMPARISON =
            Pattern.compile("equals|equalsIgnoreCase|areEqual|contentEquals|contains|containsKey|startsWith|endsWith");
    private static final Pattern READING = Pattern.compile("get(Required)?Property|bind");
    private static final Pattern GENERATED_METHOD =
            Pattern.compile("toString|equals|hashCode|copy(\\$default)?|component\\d+");
    private static final Pattern CONVERSION = Pattern.compile("valueOf|parse[A-Z]\\w*");

    private final Bytecode bytecode;
    private final PropertyCatalog catalog;
    private final List<ClassModel> classes;
    private final ValueFlow flow;
    private final Map<String, KeyUsage> usages = new HashMap<>();

    public PropertyUsages(Bytecode bytecode, List<ClassModel> classes, PropertyCatalog catalog) {
        this.bytecode = bytecode;
        this.catalog = catalog;
        this.classes = classes;
        List<MethodModel> methods = new ArrayList<>(handWrittenMethodsOf(classes));
        // Of a library's class, only the getters matter.
        catalog.all()
                .forEach(property -> property.getter().flatMap(bytecode::method).ifPresent(methods::add));
        this.flow = new ValueFlow(bytecode, methods);
    }

    /** Whether the method takes the property's value. */
    public static boolean reads(MethodModel method, PropertyDefinition property) {
        if (property.getter().equals(Optional.of(method.member()))
                || GENERATED_METHOD.matcher(method.name()).matches()) {
            return false;
        }
        return !Collections.disjoint(property.places(), method.values())
                || method.calls().stream().anyMatch(call -> isGetterOf(property, call.target()));
    }

    /** Whether any of these classes, or of the further ones, does anything with the bound value. */
    public boolean isUsed(PropertyDefinition property, Collection<ClassModel> further) {
        return flow.decidesABranch(flow.from(property.places()))
                || Stream.concat(classes.stream(), further.stream())
                        .flatMap(type -> type.methods().stream())
                        .anyMatch(method -> reads(method, property));
    }

    public KeyUsage of(String key) {
        return usages.computeIfAbsent(key, this::follow);
    }

    /** For a key that a method computes: whatever that method reads from the environment may be its value. */
    public KeyUsage ofComputedKey(String className, String methodName) {
        List<Invocation> calls = bytecode.classNamed(className).methodsNamed(methodName).stream()
                .flatMap(method -> method.calls().stream())
                .filter(call -> call.arguments().size() > 1
                        && MethodModel.stringsIn(call.arguments().get(1)).isEmpty())
                .filter(call -> isReading(call) || isTesting(call))
                .toList();
        return usageOf("", Set.of(), List.of(), calls);
    }

    private KeyUsage follow(String key) {
        Set<Origin> places = new LinkedHashSet<>();
        List<String> types = new ArrayList<>();
        catalog.find(key)
                .filter(property -> isUsed(property, List.of()))
                .ifPresent(property -> places.addAll(property.places()));
        injectionsOf(key).forEach((place, type) -> {
            places.add(place);
            types.add(type);
        });
        Set<Origin> constant = Set.of(new Origin.Constant(key));
        KeyUsage direct = usageOf(key, places, types, flow.callsThatGet(constant));
        if (!direct.compared().isEmpty() || !direct.types().isEmpty()) {
            return direct;
        }
        // A helper that is given the key may do the reading and the comparing.
        List<Invocation> inHelpers = flow.callsThatGet(flow.from(constant)).stream()
                .filter(call -> isReading(call) || isTesting(call))
                .toList();
        return inHelpers.isEmpty() ? direct : usageOf(key, places, types, inHelpers);
    }

    /** The calls are those that are given the key. */
    private KeyUsage usageOf(String key, Set<Origin> places, List<String> declaredTypes, Collection<Invocation> calls) {
        Set<Origin> sources = new LinkedHashSet<>(places);
        Set<String> types = new LinkedHashSet<>(declaredTypes);
        Set<String> defaults = new LinkedHashSet<>();
        Set<String> compared = new LinkedHashSet<>();
        for (Invocation call : calls) {
            if (!isTesting(call)) {
                sources.add(new Origin.Result(call));
                types.addAll(classLiteralsIn(call.inputs()));
                // Beside the key, the environment gets a default, and a helper perhaps the value to compare with.
                (Jdk.ownsPackageOf(call.target().owner()) || isReading(call) ? defaults : compared)
                        .addAll(MethodModel.stringsIn(call.inputs()));
            }
        }
        for (Invocation call : flow.callsThatGet(flow.from(sources))) {
            if (COMPARISON.matcher(call.target().name()).matches()) {
                compared.addAll(flow.stringsIn(call.inputs()));
            } else if (CONVERSION.matcher(call.target().name()).matches()
                    && call.target().parameterTypes().equals(List.of(String.class.getName()))) {
                types.add(call.target().owner());
            }
        }
        types.remove(String.class.getName());
        defaults.remove(key);
        compared.removeIf(text -> text.equals(key) || !WORD.matcher(text).matches());
        return new KeyUsage(
                List.copyOf(compared),
                List.copyOf(defaults),
                List.copyOf(types),
                !sources.isEmpty(),
                calls.stream().anyMatch(PropertyUsages::isTesting));
    }

    /** The fields and parameters that have {@code @Value} with the key, each with its type. */
    private Map<Origin, String> injectionsOf(String key) {
        Map<Origin, String> injections = new LinkedHashMap<>();
        for (ClassModel type : classes) {
            for (FieldModel field : type.fields()) {
                if (injects(field.annotations(), key)) {
                    injections.put(
                            new Origin.FieldValue(field.member()),
                            field.member().type());
                }
            }
            type.methods().forEach(method -> addInjections(method, key, injections));
        }
        return injections;
    }

    private static void addInjections(MethodModel method, String key, Map<Origin, String> injections) {
        if (method.parameterAnnotations().isEmpty() && method.annotations().isEmpty()) {
            return;
        }
        int position = method.isStatic() ? 0 : 1;
        for (String type : method.member().parameterTypes()) {
            if (injects(method.annotations(), key)
                    || injects(method.parameterAnnotations().getOrDefault(position, List.of()), key)) {
                injections.put(new Origin.Parameter(method.member(), position), type);
            }
            position++;
        }
    }

    private static boolean injects(List<AnnotationModel> annotations, String key) {
        return annotations.stream()
                .filter(annotation -> annotation.type().equals(Value.class.getName()))
                .flatMap(annotation -> annotation.strings().stream())
                .anyMatch(text -> text.contains("${" + key + "}") || text.contains("${" + key + ":"));
    }

    private static List<MethodModel> handWrittenMethodsOf(List<ClassModel> classes) {
        return classes.stream()
                .flatMap(type -> type.methods().stream())
                .filter(method -> !GENERATED_METHOD.matcher(method.name()).matches())
                .toList();
    }

    private static List<String> classLiteralsIn(Set<Origin> origins) {
        List<String> names = new ArrayList<>();
        for (Origin origin : origins) {
            if (origin instanceof Origin.ClassLiteral literal) {
                names.add(literal.className());
            } else if (origin instanceof Origin.FieldValue value
                    && value.field().name().equals("TYPE")) {
                // The compiler writes boolean.class as Boolean.TYPE.
                names.add(value.field().owner());
            } else if (origin instanceof Origin.Result result
                    && result.call().target().owner().equals(Bindable.class.getName())) {
                names.addAll(classLiteralsIn(result.call().inputs()));
            }
        }
        return names;
    }

    private static boolean isGetterOf(PropertyDefinition property, Member called) {
        return property.getter()
                .filter(getter -> getter.name().equals(called.name()))
                .filter(getter ->
                        called.owner().equals(getter.owner()) || called.owner().equals(property.holder()))
                .isPresent();
    }

    private static boolean isReading(Invocation call) {
        return READING.matcher(call.target().name()).matches();
    }

    private static boolean isTesting(Invocation call) {
        return call.target().name().equals("containsProperty");
    }
}
