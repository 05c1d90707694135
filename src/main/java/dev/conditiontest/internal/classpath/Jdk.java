package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** What the running JVM has in its boot layer. */
public final class Jdk {

    private static final Set<String> PACKAGES = new HashSet<>();

    static {
        ModuleLayer.boot().modules().forEach(module -> PACKAGES.addAll(module.getPackages()));
    }

    private Jdk() {}

    public static boolean ownsPackageOf(String className) {
        return PACKAGES.contains(Names.packageOf(className));
    }

    public static Stream<String> packages() {
        return PACKAGES.stream();
    }
}
