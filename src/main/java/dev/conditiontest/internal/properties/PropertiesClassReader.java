package dev.conditiontest.internal.properties;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.Invocation;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Jdk;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.asm.Type;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Lists the properties of one {@code @ConfigurationProperties} class, with those of its nested objects. */
final class PropertiesClassReader {

    private static final int DEEPEST = 5;

    private final Bytecode bytecode;
    private final Predicate<String> isOwn;
    private final Set<String> readOnlyKeys = new HashSet<>();

    /**
     * An object to bind to.
     *
     * @param hasItsOwnDefaults false if the enclosing class may have set it up with other values than its own
     *     constructor's
     */
    private record Target(
            String prefix, Class<?> type, Optional<Constructor<?>> constructor, int depth, boolean hasItsOwnDefaults) {}

    PropertiesClassReader(Bytecode bytecode, Predicate<String> isOwn) {
        this.bytecode = bytecode;
        this.isOwn = isOwn;
    }

    boolean isReadOnly(String key) {
        return readOnlyKeys.contains(PropertyKey.uniform(key));
    }

    List<PropertyDefinition> ofClass(String prefix, Class<?> type) {
        return read(new Target(prefix, type, BinderProbe.bindConstructorOf(type, false), 0, true));
    }

    /** The method creates the object, and may change its defaults. */
    List<PropertyDefinition> ofBeanMethod(String prefix, Method method) {
        Class<?> type = method.getReturnType();
        List<MethodModel> code =
                bytecode.classNamed(method.getDeclaringClass().getName()).methodsNamed(method.getName());
        return read(new Target(prefix, type, Optional.empty(), 0, onlyInstantiate(code, type)));
    }

    private List<PropertyDefinition> read(Target target) {
        List<PropertyDefinition> properties = new ArrayList<>();
        List<ClassModel> hierarchy = bytecode.hierarchyOf(target.type().getName());
        Optional<MethodModel> constructor = target.constructor()
                .flatMap(found -> bytecode.method(
                        new Member(target.type().getName(), "<init>", Type.getConstructorDescriptor(found))));
        if (constructor.isPresent()) {
            int position = 1;
            for (BinderProbe.Announced one : BinderProbe.ofValueObject(
                    target.type(), target.constructor().orElseThrow())) {
                Accessors accessors = Accessors.ofValueObject(hierarchy.get(0), constructor.get(), position++);
                properties.addAll(read(target, one, accessors, DefaultOf.parameter(one, accessors, hierarchy.get(0))));
            }
            return properties;
        }
        for (BinderProbe.Announced one : BinderProbe.ofJavaBean(target.type())) {
            Accessors accessors = Accessors.ofJavaBean(hierarchy, one.name());
            DefaultOf value = accessors
                    .field()
                    .map(field -> DefaultOf.field(field, one.type().toClass(), hierarchy, bytecode))
                    .orElse(DefaultOf.UNKNOWN);
            // A getter that computes a simple value is no property: the binder would fail for want of a setter.
            if (accessors.parameter().isPresent()
                    || !BeanUtils.isSimpleValueType(one.type().toClass())) {
                properties.addAll(read(target, one, accessors, value));
            } else {
                readOnlyKeys.add(PropertyKey.uniform(target.prefix() + "." + one.name()));
            }
        }
        return properties;
    }

    private List<PropertyDefinition> read(
            Target holder, BinderProbe.Announced announced, Accessors accessors, DefaultOf value) {
        String key = holder.prefix().isEmpty() ? announced.name() : holder.prefix() + "." + announced.name();
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(announced.type().toClass());
        List<PropertyDefinition> nested =
                nestedIn(holder, key, type, accessors.parameter().isPresent());
        if (!nested.isEmpty()) {
            return nested;
        }
        return List.of(new PropertyDefinition(
                key,
                type,
                holder.type().getName(),
                accessors.getter(),
                accessors.places(),
                value.text().filter(text -> holder.hasItsOwnDefaults()),
                Optional.empty(),
                value.hasValue(),
                entryOf(holder, key, announced.type())));
    }

    private List<PropertyDefinition> nestedIn(Target holder, String key, Class<?> type, boolean canBeReplaced) {
        boolean isAnObject = !type.isEnum() && !type.isInterface() && !Jdk.ownsPackageOf(type.getName());
        if (holder.depth() >= DEEPEST
                || !isAnObject
                || !(isOwn.test(type.getName()) || type.getEnclosingClass() != null)) {
            return List.of();
        }
        Optional<Constructor<?>> constructor = canBeReplaced
                ? BinderProbe.bindConstructorOf(type, holder.constructor().isPresent())
                : Optional.empty();
        boolean hasItsOwnDefaults = holder.hasItsOwnDefaults()
                && onlyInstantiate(bytecode.classNamed(holder.type().getName()).constructors(), type);
        return read(new Target(key, type, constructor, holder.depth() + 1, hasItsOwnDefaults));
    }

    private Optional<PropertyDefinition> entryOf(Target holder, String key, ResolvableType type) {
        boolean isMap = Map.class.isAssignableFrom(type.toClass());
        if (!isMap && !Collection.class.isAssignableFrom(type.toClass())) {
            return Optional.empty();
        }
        String entryKey = key + (isMap ? ".sample" : "[0]");
        Class<?> element =
                (isMap ? type.asMap().getGeneric(1) : type.asCollection().getGeneric()).toClass();
        return nestedIn(holder, entryKey, element, true).stream()
                .filter(part -> !part.holdsSeveralValues())
                .findFirst()
                .or(() -> Optional.of(PropertyDefinition.unbound(entryKey, element, Optional.empty())));
    }

    /** Whether the methods call nothing of the type but its constructor without parameters. */
    private static boolean onlyInstantiate(List<MethodModel> methods, Class<?> type) {
        Member plainConstructor = new Member(type.getName(), "<init>", "()V");
        return methods.stream()
                .flatMap(method -> method.calls().stream())
                .map(Invocation::target)
                .filter(called ->
                        called.owner().equals(type.getName()) || called.type().equals(type.getName()))
                .allMatch(plainConstructor::equals);
    }
}
