package dev.conditiontest.internal.classpath;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Each isolated loader needs much the same of Spring's classes, so a second thread defines them ahead of the test.
 * Defining a class runs none of its code, and one that cannot be defined fails again when the test asks for it.
 */
final class Preloading {

    private static final List<String> LIBRARIES = List.of(
            "org.springframework.",
            "ch.qos.logback.",
            "org.apache.commons.logging.",
            "org.apache.logging.",
            "org.slf4j.",
            "dev.conditiontest.internal.spring.");

    /** Enough for a plain test. More would fill its loader with what only a whole application needs. */
    private static final int MOST = 3000;

    private static final Set<String> NEEDED = Collections.synchronizedSet(new LinkedHashSet<>());

    private static volatile @Nullable Thread running;

    private Preloading() {}

    static void note(String className) {
        if (!Thread.currentThread().equals(running)) {
            for (String library : LIBRARIES) {
                if (className.startsWith(library) && NEEDED.size() < MOST) {
                    NEEDED.add(className);
                }
            }
        }
    }

    static synchronized void start(ClassLoader loader) {
        stop();
        List<String> names = List.of(NEEDED.toArray(new String[0]));
        if (!names.isEmpty() && Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(() -> define(names, loader), "condition-test preloading");
            thread.setDaemon(true);
            running = thread;
            thread.start();
        }
    }

    static synchronized void stop() {
        Thread thread = running;
        running = null;
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("ReturnValueIgnored") // Asking for members makes the JVM verify the class too.
    private static void define(List<String> names, ClassLoader loader) {
        for (Iterator<String> rest = names.iterator();
                rest.hasNext() && Thread.currentThread().equals(running); ) {
            try {
                Class.forName(rest.next(), false, loader).getConstructors();
            } catch (ClassNotFoundException | LinkageError absent) {
                // This loader's exclusion has taken it, or one of its supertypes.
            }
        }
    }
}
