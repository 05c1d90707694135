package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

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

    /** With the API's own package, all that touches the context's Spring and so must be linked against it. */
    private static final String LINKED_TO_SPRING = LIBRARY + ".internal.spring.";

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
            return !Names.packageOf(className).equals(LIBRARY)
                    && !className.startsWith(LINKED_TO_SPRING)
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
