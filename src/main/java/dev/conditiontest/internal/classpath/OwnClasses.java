package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Tells this library's classes from a test's, which may be in packages of the same name. */
public final class OwnClasses {

    private static final String HOME = locationOf(OwnClasses.class.getName());
    private static final Map<String, Boolean> KNOWN = new ConcurrentHashMap<>();

    private OwnClasses() {}

    public static boolean contains(String className) {
        return className.startsWith("dev.conditiontest.")
                && KNOWN.computeIfAbsent(className, name -> locationOf(name).equals(HOME));
    }

    private static String locationOf(String className) {
        String classFile = Names.classFile(className);
        return String.valueOf(OwnClasses.class.getClassLoader().getResource(classFile))
                .replace(classFile, "");
    }
}
