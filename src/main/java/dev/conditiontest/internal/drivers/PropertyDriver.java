package dev.conditiontest.internal.drivers;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.PropertyCatalog;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.properties.PropertyUsages;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Chooses values for properties: those that give a property condition an outcome, and harmless ones. */
public final class PropertyDriver {

    private static final Pattern SWITCH = Pattern.compile("(?i).*(enabled?|disabled?)");
    private static final Pattern PATH =
            Pattern.compile("(?i).*(dir|directory|folder|path|file|filename|location|home|root)");
    static final Pattern URL_KEY = Pattern.compile("(?i).*(url|uri|endpoint)s?");
    private static final Pattern HOST_KEY = Pattern.compile("(?i).*(host|hostname|address)");
    private static final Map<String, String> VALUES_BY_TYPE = Map.of(
            "java.time.Duration", "1",
            "java.time.Period", "1",
            "org.springframework.util.unit.DataSize", "1",
            "java.nio.charset.Charset", "UTF-8",
            "java.util.Locale", "en",
            "java.time.ZoneId", "UTC",
            "java.lang.Class", "java.lang.Object",
            "java.lang.Character", "x");

    private final PropertyCatalog catalog;
    private final PropertyUsages usages;
    private final Types types;

    public PropertyDriver(PropertyCatalog catalog, PropertyUsages usages, Types types) {
        this.catalog = catalog;
        this.usages = usages;
        this.types = types;
    }

    /** As Boot judges it. With no value, the key is unset. */
    public static boolean matches(TypedCondition.OnProperty condition, Optional<String> value) {
        if (value.isEmpty()) {
            return condition.matchesIfMissing();
        }
        return condition.wantedValue().isEmpty()
                ? !value.get().equalsIgnoreCase("false")
                : condition.wantedValue().equalsIgnoreCase(value.get());
    }

    /** The type that the value is bound or converted to. It is {@code String} if none is known. */
    public Class<?> typeOf(String key) {
        return catalog.find(key)
                .<Class<?>>map(PropertyDefinition::type)
                .or(() -> usages.of(key).types().stream()
                        .flatMap(name -> types.load(name).stream())
                        .findFirst())
                .orElse(String.class);
    }

    /** The type that the value was injected as, or else that of its property. */
    public Class<?> typeOf(Activity.KeyRead read) {
        Optional<Class<?>> injected = read.type().isEmpty() ? Optional.empty() : types.load(read.type());
        return injected.orElseGet(() -> typeOf(read.key()));
    }

    /** Whether the key's declared type, or else its name, shows it to be a switch. */
    public boolean isSwitch(String key) {
        return catalog.find(key)
                .map(PropertyDefinition::isBoolean)
                .orElse(SWITCH.matcher(key).matches());
    }

    /** A value with which the condition matches. */
    public Change.Property toMatch(TypedCondition.OnProperty condition, String key) {
        return condition.wantedValue().isEmpty() ? toBeSet(key) : new Change.Property(key, condition.wantedValue());
    }

    /** A value that binds and is not {@code false}, for a condition that only wants the key to be set. */
    public Change.Property toBeSet(String key) {
        Class<?> type = typeOf(key);
        Change.Property harmless = harmless(key, type);
        // A key with an index is a part of a list that something binds.
        boolean isData = usages.of(key).isRead() || PATH.matcher(key).matches() || key.contains("[");
        boolean isOnlyASwitch = isSwitch(key) || !isData;
        if (type == Boolean.class
                || (type == String.class
                        && isOnlyASwitch
                        && harmless.choice() == Change.Property.Choice.MADE_UP_PATH)) {
            return new Change.Property(key, "true");
        }
        return type.isEnum() ? new Change.Property(key, harmless.value()) : harmless;
    }

    /**
     * A value that a user could plausibly set, and with which the condition does not match. There is none where the key
     * takes a number, or chooses among named values.
     *
     * @param named the values that any condition wants of this key
     */
    public Optional<Change.Property> toNotMatch(Declaration declaration, String key, List<String> named) {
        String wanted = declaration.matchingValue();
        boolean wantsABoolean = wanted.matches("(?i)true|false");
        Class<?> type =
                catalog.find(key).<Class<?>>map(PropertyDefinition::type).orElse(String.class);
        if (type.isEnum()) {
            return fitting(key, named).stream()
                    .filter(value -> !wantsABoolean && !Names.uniformKey(value).equals(Names.uniformKey(wanted)))
                    .findFirst()
                    .map(value -> new Change.Property(key, value));
        }
        boolean takesAnyText = type == Boolean.class || type == String.class;
        return takesAnyText && (wantsABoolean || named.size() < 2)
                ? Optional.of(new Change.Property(key, declaration.refusingValue()))
                : Optional.empty();
    }

    /**
     * Those of the values that bind, and then the other constants of the key's type. The spelling of a given value is
     * kept.
     */
    public List<String> fitting(String key, List<String> values) {
        Class<?> type = typeOf(key);
        boolean isTakenForABoolean = type == String.class && values.isEmpty() && isSwitch(key);
        List<String> constants = PropertyDefinition.constantsOf(isTakenForABoolean ? Boolean.class : type);
        Set<String> allowed = constants.stream().map(Names::uniformKey).collect(toSet());
        Map<String, String> byUniformValue = new LinkedHashMap<>();
        for (String value : values) {
            boolean isNoNumber = Number.class.isAssignableFrom(type) && !value.matches("\\d+");
            if (constants.isEmpty() ? !isNoNumber : allowed.contains(Names.uniformKey(value))) {
                byUniformValue.putIfAbsent(Names.uniformKey(value), value);
            }
        }
        constants.forEach(constant -> byUniformValue.putIfAbsent(Names.uniformKey(constant), constant));
        return List.copyOf(byUniformValue.values());
    }

    /** A value that binds and switches nothing on. No port that it names can be connected to. */
    public Change.Property harmless(String key, Class<?> type) {
        Optional<PropertyDefinition> entry = catalog.find(key).flatMap(PropertyDefinition::entry);
        if (entry.isPresent()) {
            boolean isListOfValues = entry.get().key().equals(key + "[0]");
            return harmless(
                    isListOfValues ? key : entry.get().key(), entry.get().type(), key);
        }
        return harmless(key, type, key);
    }

    private static Change.Property harmless(String key, Class<?> type, String name) {
        return harmlessText(name, type)
                .map(value -> new Change.Property(key, value, Change.Property.Choice.MADE_UP))
                .orElseGet(() -> new Change.Property(key, "true", Change.Property.Choice.MADE_UP_PATH));
    }

    private static Optional<String> harmlessText(String key, Class<?> type) {
        if (!PropertyDefinition.constantsOf(type).isEmpty()) {
            return Optional.of(PropertyDefinition.constantsOf(type).get(0));
        }
        if (Number.class.isAssignableFrom(type)) {
            return Optional.of(key.endsWith("port") ? "0" : "1");
        }
        if (type == URI.class
                || type == URL.class
                || (type == String.class && URL_KEY.matcher(key).matches())) {
            return Optional.of("http://127.0.0.1:0");
        }
        if (type == InetAddress.class || HOST_KEY.matcher(key).matches()) {
            return Optional.of("127.0.0.1");
        }
        return Optional.ofNullable(VALUES_BY_TYPE.get(type.getName()));
    }
}
