package dev.conditiontest.internal.twin;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Finds one's way in JUnit's tree of contexts. */
public final class ClassContexts {

    private ClassContexts() {}

    /** The context of each test class around this one, outermost first. */
    static List<ExtensionContext> classContexts(ExtensionContext context) {
        Deque<ExtensionContext> classes = new ArrayDeque<>();
        for (ExtensionContext level = context;
                level != null;
                level = level.getParent().orElse(null)) {
            if (level.getTestMethod().isEmpty() && level.getElement().orElse(null) instanceof Class<?> type) {
                // A class template has a context for each invocation below its own.
                if (!classes.isEmpty() && classes.getFirst().getRequiredTestClass() == type) {
                    classes.removeFirst();
                }
                classes.addFirst(level);
            }
        }
        return List.copyOf(classes);
    }

    public static List<Class<?>> testClasses(ExtensionContext context) {
        return classContexts(context).stream()
                .<Class<?>>map(ExtensionContext::getRequiredTestClass)
                .toList();
    }
}
