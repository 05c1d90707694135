package dev.conditiontest.internal.drivers;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Exposes the Actuator endpoints that {@code @ConditionalOnAvailableEndpoint} asks about. */
public final class EndpointDriver {

    private static final String ACTUATOR = "org.springframework.boot.actuate.";
    private static final String ENDPOINT = ACTUATOR + "endpoint.annotation.Endpoint";
    private static final String EXTENSION = ACTUATOR + "endpoint.annotation.EndpointExtension";

    private final MetadataCache metadata;

    public EndpointDriver(ClassLoader loader) {
        this.metadata = MetadataCache.of(loader);
    }

    public static boolean drives(ConditionNode condition) {
        return condition.conditionClass().startsWith(ACTUATOR)
                && condition.conditionClass().endsWith(".OnAvailableEndpointCondition");
    }

    /**
     * Exposes the endpoints of these subjects beside the one that Boot exposes by default. Nothing if they have none.
     */
    public Optional<Change.Property> toExpose(List<SubjectNode> subjects) {
        Set<String> ids = new TreeSet<>();
        for (SubjectNode subject : subjects) {
            subject.conditionsWithMembers()
                    .filter(EndpointDriver::drives)
                    .forEach(condition -> idOf(subject, condition).ifPresent(ids::add));
        }
        if (ids.isEmpty()) {
            return Optional.empty();
        }
        ids.add("health");
        return Optional.of(new Change.Property("management.endpoints.web.exposure.include", String.join(",", ids)));
    }

    /** The switch of the one endpoint. Every supported version of Boot reads it. */
    public Optional<Change.Property> toEnable(SubjectNode subject, ConditionNode condition, boolean isEnabled) {
        return idOf(subject, condition)
                .map(id -> new Change.Property(
                        "management.endpoint." + id.toLowerCase(Locale.ROOT) + ".enabled", String.valueOf(isEnabled)));
    }

    private Optional<String> idOf(SubjectNode subject, ConditionNode condition) {
        String type = condition.declaration().values("endpoint", "value").stream()
                .filter(name -> !name.equals(Void.class.getName()))
                .findFirst()
                .orElse(subject.beanType());
        return attributeOf(attributeOf(type, EXTENSION, "endpoint").orElse(type), ENDPOINT, "id");
    }

    private Optional<String> attributeOf(String className, String annotation, String attribute) {
        return metadata.find(className)
                .flatMap(type -> type.getAnnotations().get(annotation).getValue(attribute, String.class));
    }
}
