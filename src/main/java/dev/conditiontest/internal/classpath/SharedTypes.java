package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which classes an isolated loader takes from the host instead of defining them again.
 *
 * <p>Only test tools are shared. A library that a context uses is not, even if it never names an excluded class: it can
 * still find one through a computed name, a service file or its own class loader.
 */
final class SharedTypes {

    private static final List<String> TEST_TOOLS = List.of(
            "org.junit.",
            "org.opentest4j.",
            "org.apiguardian.",
            "org.assertj.core.",
            "org.hamcrest.",
            "org.mockito.",
            "org.objenesis.",
            "net.bytebuddy.",
            "org.jacoco.agent.",
            "com.intellij.rt.");

    private static final String LIBRARY = "dev.conditiontest";

    /** Our packages that touch the context's Spring, and so must be linked against it. */
    private static final Set<String> LINKED_TO_SPRING =
            Set.of(LIBRARY, LIBRARY + ".internal.context", LIBRARY + ".internal.recording");

    private final Optional<ClassPathEntry> library;
    private final boolean sharesKotlin;

    SharedTypes(ClassPath classPath, Exclusion exclusion) {
        this.library = classPath.entryOf(SharedTypes.class.getName());
        // JUnit's Kotlin assertions take Kotlin's function types, so both sides need the same ones where they can.
        this.sharesKotlin = !exclusion.removes("kotlin.Unit", classPath)
                && !exclusion.removes("kotlin.reflect.full.KClasses", classPath);
    }

    boolean contains(String className) {
        if (className.startsWith(LIBRARY)) {
            return !LINKED_TO_SPRING.contains(Names.packageOf(className))
                    && library.map(entry -> entry.contains(Names.classFile(className)))
                            .orElse(false);
        }
        for (String prefix : TEST_TOOLS) {
            if (className.startsWith(prefix)) {
                return true;
            }
        }
        return sharesKotlin && className.startsWith("kotlin.");
    }
}
