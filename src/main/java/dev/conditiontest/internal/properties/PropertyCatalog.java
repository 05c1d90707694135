package dev.conditiontest.internal.properties;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Json;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;

/** The properties that some configurations bind, and those that their metadata describes. */
public final class PropertyCatalog {

    private final Map<String, PropertyDefinition> byUniformKey = new LinkedHashMap<>();
    private final Types types;
    private final PropertiesClassReader reader;

    /**
     * Reads them.
     *
     * @param isOwn tells the classes whose objects are nested properties, and not single values
     * @param metadataFiles the text of each {@code spring-configuration-metadata.json}
     */
    public PropertyCatalog(
            ClassLoader loader,
            Collection<String> configurations,
            Predicate<String> isOwn,
            List<String> metadataFiles) {
        this.types = new Types(loader);
        this.reader = new PropertiesClassReader(Bytecode.of(loader), isOwn);
        Set<String> classes = new LinkedHashSet<>();
        for (String configuration : configurations) {
            classes.add(configuration);
            MetadataCache.of(loader)
                    .declarations()
                    .of(configuration)
                    .ifPresent(type -> classes.addAll(type.propertiesTypes()));
        }
        for (String name : classes) {
            // A class that needs an absent library is bound in no trial either.
            types.load(name)
                    .flatMap(type -> Linking.attempt(() -> boundBy(type)))
                    .orElse(List.of())
                    .forEach(this::add);
        }
        metadataFiles.forEach(this::addMetadata);
    }

    public Optional<PropertyDefinition> find(String key) {
        return Optional.ofNullable(byUniformKey.get(PropertyKey.uniform(key)));
    }

    /**
     * Whether the binder asks for the key only because a class has a getter of that name. It fails if the key has a
     * value.
     */
    public boolean isReadOnly(String key) {
        return reader.isReadOnly(key) && find(key).isEmpty();
    }

    public Collection<PropertyDefinition> all() {
        return byUniformKey.values();
    }

    private void add(PropertyDefinition property) {
        byUniformKey.putIfAbsent(PropertyKey.uniform(property.key()), property);
    }

    private List<PropertyDefinition> boundBy(Class<?> type) {
        List<PropertyDefinition> properties = new ArrayList<>();
        prefixOf(type).ifPresent(prefix -> properties.addAll(reader.ofClass(prefix, type)));
        Method[] methods = type.getDeclaredMethods();
        // Reflection gives them in no fixed order.
        Arrays.sort(methods, Comparator.comparing(Method::getName));
        for (Method method : methods) {
            prefixOf(method).ifPresent(prefix -> properties.addAll(reader.ofBeanMethod(prefix, method)));
            if (prefixOf(method).isEmpty() && AnnotatedElementUtils.isAnnotated(method, Bean.class)) {
                prefixOf(method.getReturnType())
                        .ifPresent(prefix -> properties.addAll(reader.ofBeanMethod(prefix, method)));
            }
        }
        return properties;
    }

    private static Optional<String> prefixOf(AnnotatedElement element) {
        return MergedAnnotations.from(element)
                .get(ConfigurationProperties.class)
                .getValue("prefix", String.class);
    }

    private void addMetadata(String json) {
        for (Object item : describedIn(json)) {
            if (item instanceof Map<?, ?> described && described.get("name") instanceof String key) {
                Class<?> type = types.load(String.valueOf(described.get("type")).replaceFirst("<.*", ""))
                        .orElse(String.class);
                Optional<String> value =
                        Optional.ofNullable(described.get("defaultValue")).map(String::valueOf);
                PropertyDefinition known = find(key).orElseGet(() -> PropertyDefinition.unbound(key, type, value));
                byUniformKey.put(PropertyKey.uniform(key), known.describedAs(value));
            }
        }
    }

    private static List<?> describedIn(String json) {
        try {
            return Json.parse(json) instanceof Map<?, ?> file && file.get("properties") instanceof List<?> listed
                    ? listed
                    : List.of();
        } catch (IllegalArgumentException damaged) {
            // Only an IDE reads the file, so no application suffers from that.
            return List.of();
        }
    }
}
