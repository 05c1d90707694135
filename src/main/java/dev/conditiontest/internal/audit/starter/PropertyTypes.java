package dev.conditiontest.internal.audit.starter;

import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.CodeMentions;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Json;
import dev.conditiontest.internal.text.Names;
import java.beans.PropertyDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/** The properties of the code under test, from its {@code @ConfigurationProperties} classes and its metadata. */
public final class PropertyTypes {

    private static final int DEEPEST = 5;

    private final Predicate<String> isOwn;
    private final Types types;
    private final Map<String, Property> byUniformKey = new LinkedHashMap<>();

    /**
     * One property.
     *
     * @param holder the class that it is bound to; empty if only the metadata has it
     * @param accessor the method that gives its value
     * @param defaultValue the one that the class gives, if it is simple
     * @param describedDefault the one that the metadata gives
     * @param hasValue whether it holds anything while its key is unset
     */
    public record Property(
            String key,
            Class<?> type,
            Optional<String> defaultValue,
            Optional<String> describedDefault,
            boolean hasValue,
            String holder,
            Optional<Method> accessor) {

        /** Every value of a boolean or an enum. */
        public List<String> constants() {
            return constantsOf(type);
        }

        /** Whether the call or the field gives its value. */
        public boolean isReadBy(CodeMentions.Use use) {
            return accessor.filter(method -> (use.owner().equals(holder)
                                    || use.owner()
                                            .equals(method.getDeclaringClass().getName()))
                            && (use.name().equals(method.getName())
                                    || key.endsWith("." + Names.canonicalKey(use.name()))))
                    .isPresent();
        }

        public boolean isList() {
            return type.isArray() || Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
        }

        public boolean isBoolean() {
            return type == Boolean.class;
        }
    }

    PropertyTypes(CodeUnderTest code) {
        this(code.loader(), code.configurations(), code::owns);
        Stream.of("spring-configuration-metadata.json", "additional-spring-configuration-metadata.json")
                .flatMap(name -> code.files("META-INF/" + name).stream())
                .forEach(this::addMetadata);
    }

    private PropertyTypes(ClassLoader loader, Collection<String> configurations, Predicate<String> isOwn) {
        this.isOwn = isOwn;
        this.types = new Types(loader);
        Declarations declarations = MetadataCache.of(loader).declarations();
        for (String configuration : configurations) {
            Stream.concat(
                            Stream.of(configuration),
                            declarations.of(configuration).stream().flatMap(type -> type.propertiesTypes().stream()))
                    .flatMap(name -> types.load(name).stream())
                    .forEach(this::addClass);
        }
    }

    /** Those that the auto-configuration and the classes below it bind, without what only metadata has. */
    public static PropertyTypes around(SubjectNode root, ClassLoader loader) {
        return new PropertyTypes(
                loader,
                root.flatten().stream().map(SubjectNode::className).distinct().toList(),
                name -> Names.vendorOf(name).equals(Names.vendorOf(root.className())));
    }

    /** By the names of the fields, so that no initializer of an enum runs. */
    public static List<String> constantsOf(Class<?> type) {
        return type == Boolean.class
                ? List.of("false", "true")
                : !type.isEnum()
                        ? List.of()
                        : Linking.attempt(() -> Arrays.stream(type.getFields())
                                        .filter(Field::isEnumConstant)
                                        .map(Field::getName)
                                        .toList())
                                .orElse(List.of());
    }

    public Optional<Property> find(String key) {
        return Optional.ofNullable(byUniformKey.get(PropertyKey.uniform(key)));
    }

    public Collection<Property> all() {
        return byUniformKey.values();
    }

    /**
     * A value that binds, and with which a condition that asks only for some value matches. No address leads anywhere.
     */
    public String someValue(String key) {
        Class<?> type = find(key).<Class<?>>map(Property::type).orElse(String.class);
        if (type.isEnum() && !constantsOf(type).isEmpty()) {
            return constantsOf(type).get(0);
        }
        if (Number.class.isAssignableFrom(type)
                || type.getName().matches("java\\.time\\.(Duration|Period)|.*\\.DataSize")) {
            return key.endsWith("port") ? "0" : "1";
        }
        if (type == URI.class
                || type == URL.class
                || (type == String.class && key.matches("(?i).*(url|uri|endpoint)"))) {
            return "http://127.0.0.1:0";
        }
        return type == Charset.class
                ? "UTF-8"
                : type == InetAddress.class || key.matches("(?i).*(host|hostname|address)") ? "127.0.0.1" : "true";
    }

    private void addClass(Class<?> type) {
        // A class that needs an absent library is bound in no trial either.
        Linking.attempt(() -> {
            prefixOf(type).ifPresent(prefix -> addProperties(prefix, type, instanceOf(type), 0));
            for (Method method : type.getDeclaredMethods()) {
                prefixOf(method)
                        .ifPresent(prefix ->
                                addProperties(prefix, method.getReturnType(), instanceOf(method.getReturnType()), 0));
            }
            return type;
        });
    }

    private static Optional<String> prefixOf(AnnotatedElement element) {
        return MergedAnnotations.from(element)
                .get(ConfigurationProperties.class)
                .getValue("prefix", String.class);
    }

    private void addProperties(String prefix, Class<?> holder, @Nullable Object defaults, int depth) {
        for (PropertyDescriptor descriptor : BeanUtils.getPropertyDescriptors(holder)) {
            Method getter = descriptor.getReadMethod();
            if (getter != null && getter.getDeclaringClass() != Object.class && !isComputed(descriptor, holder)) {
                add(prefix, descriptor.getName(), holder, getter, valueOf(getter, defaults), depth);
            }
        }
        for (RecordComponent component : holder.isRecord() ? holder.getRecordComponents() : new RecordComponent[0]) {
            add(prefix, component.getName(), holder, component.getAccessor(), null, depth);
        }
    }

    /** A getter with neither a setter nor a constructor behind it has no key. */
    private static boolean isComputed(PropertyDescriptor descriptor, Class<?> holder) {
        return descriptor.getWriteMethod() == null
                && BeanUtils.isSimpleValueType(descriptor.getPropertyType())
                && Arrays.stream(holder.getDeclaredConstructors())
                        .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
                        .noneMatch(parameter -> parameter.isNamePresent()
                                ? parameter.getName().equals(descriptor.getName())
                                        || parameter
                                                .getName()
                                                .equals(descriptor
                                                        .getReadMethod()
                                                        .getName())
                                : parameter.getType() == descriptor.getPropertyType());
    }

    private void add(String prefix, String name, Class<?> holder, Method accessor, @Nullable Object value, int depth) {
        String key = prefix + (prefix.isEmpty() ? "" : ".") + Names.canonicalKey(name);
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(accessor.getReturnType());
        if (depth < DEEPEST
                && !type.isEnum()
                && !type.isInterface()
                && (isOwn.test(type.getName()) || type.getEnclosingClass() != null)) {
            addProperties(key, type, value, depth + 1);
        } else {
            Optional<String> written = Optional.ofNullable(value)
                    .filter(known -> BeanUtils.isSimpleValueType(known.getClass()))
                    .map(known -> known instanceof Enum<?> constant ? constant.name() : known.toString())
                    .or(() -> constructorDefault(holder, name))
                    .or(() -> Optional.of("false")
                            .filter(unused -> holder.isRecord() && accessor.getReturnType() == boolean.class));
            byUniformKey.putIfAbsent(
                    PropertyKey.uniform(key),
                    new Property(
                            key,
                            type,
                            written,
                            Optional.empty(),
                            accessor.getReturnType().isPrimitive()
                                    || !ObjectUtils.isEmpty(value)
                                    || written.filter(text -> !text.isEmpty()).isPresent(),
                            holder.getName(),
                            Optional.of(accessor)));
        }
    }

    private static Optional<String> constructorDefault(Class<?> holder, String name) {
        return Arrays.stream(holder.getDeclaredConstructors())
                .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
                .filter(parameter ->
                        parameter.getName().equals(name) && parameter.isAnnotationPresent(DefaultValue.class))
                .flatMap(parameter -> Arrays.stream(
                        parameter.getAnnotation(DefaultValue.class).value()))
                .findFirst();
    }

    /** Boot's binder makes one in the same way. */
    private @Nullable Object instanceOf(Class<?> type) {
        try {
            return isOwn.test(type.getName()) || prefixOf(type).isPresent()
                    ? BeanUtils.instantiateClass(type.getDeclaredConstructor())
                    : null;
        } catch (NoSuchMethodException | RuntimeException none) {
            // Its defaults are then unknown.
            return null;
        }
    }

    private static @Nullable Object valueOf(Method getter, @Nullable Object holder) {
        try {
            return holder == null || !getter.trySetAccessible() ? null : getter.invoke(holder);
        } catch (ReflectiveOperationException | RuntimeException unknown) {
            return null;
        }
    }

    private void addMetadata(String json) {
        try {
            if (Json.parse(json) instanceof Map<?, ?> file && file.get("properties") instanceof List<?> listed) {
                for (Object item : listed) {
                    if (item instanceof Map<?, ?> property && property.get("name") instanceof String key) {
                        Class<?> type = types.load(
                                        String.valueOf(property.get("type")).replaceFirst("<.*", ""))
                                .orElse(String.class);
                        Optional<String> value = Optional.ofNullable(property.get("defaultValue"))
                                .map(String::valueOf);
                        byUniformKey.merge(
                                PropertyKey.uniform(key),
                                new Property(
                                        key, type, Optional.empty(), value, value.isPresent(), "", Optional.empty()),
                                (bound, described) -> new Property(
                                        bound.key(),
                                        bound.type(),
                                        bound.defaultValue(),
                                        value.or(bound::describedDefault),
                                        bound.hasValue(),
                                        bound.holder(),
                                        bound.accessor()));
                    }
                }
            }
        } catch (IllegalArgumentException damaged) {
            // Only an IDE reads the file, so no application suffers from that.
        }
    }
}
