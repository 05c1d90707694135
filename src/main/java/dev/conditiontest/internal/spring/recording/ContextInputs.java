package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Setting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.system.JavaVersion;

/**
 * What the creator of a context knows about it beforehand.
 *
 * @param roots the classes that it was told to use
 * @param implied the auto-configurations that it got unasked, and that its report leaves out
 * @param settings what the test set, nearest first
 * @param javaVersion the version that {@code @ConditionalOnJava} sees, if not the real one
 * @param partOf the type of application that it is a part of, if a test chose the part; null for a whole one
 */
public record ContextInputs(
        Map<String, Role> roots,
        List<String> implied,
        List<Setting> settings,
        List<String> classPathChanges,
        @Nullable JavaVersion javaVersion,
        @Nullable WebApplicationType partOf) {

    /** The attribute of a bean definition that names who made it. */
    public static final String DEFINED_BY = ContextInputs.class.getName() + ".definedBy";

    public static final ContextInputs NONE = of(Map.of());

    public static ContextInputs of(Map<String, Role> roots) {
        return new ContextInputs(roots, List.of(), List.of(), List.of(), null, null);
    }

    /** A parent context shares the environment, and has none of the classes. */
    public ContextInputs forParent() {
        return new ContextInputs(Map.of(), List.of(), settings, List.of(), javaVersion, null);
    }
}
