package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** The JDK's own modules, without those of an application on the module path. */
public final class Jdk {

    private static final Set<String> PACKAGES = new HashSet<>();

    static {
        modules().forEach(module -> PACKAGES.addAll(module.getPackages()));
    }

    private Jdk() {}

    public static boolean ownsPackageOf(String className) {
        return PACKAGES.contains(Names.packageOf(className));
    }

    public static Stream<String> packages() {
        return PACKAGES.stream();
    }

    public static Stream<Module> modules() {
        return ModuleLayer.boot().modules().stream()
                .filter(module -> ModuleLayer.boot()
                        .configuration()
                        .findModule(module.getName())
                        .flatMap(resolved -> resolved.reference().location())
                        .filter(location -> "jrt".equals(location.getScheme()))
                        .isPresent());
    }
}
