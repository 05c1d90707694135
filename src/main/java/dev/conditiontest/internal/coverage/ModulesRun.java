package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The modules that one test run is of, and which of their tests it ran. */
final class ModulesRun {
    private final Map<Class<?>, ModuleLayout> byTestClass = new HashMap<>();
    private final Map<ModuleLayout, ClassLoader> loaders = new LinkedHashMap<>();
    private final Set<String> testsRun = new TreeSet<>();

    ModuleLayout of(Class<?> testClass) {
        ModuleLayout module = byTestClass.computeIfAbsent(testClass, ModuleLayout::of);
        loaders.putIfAbsent(module, testClass.getClassLoader());
        return module;
    }

    void noteRun(Class<?> testClass, String method) {
        testsRun.add(idOf(of(testClass), testClass.getName() + "#" + method));
    }

    Set<String> testsRun() {
        return testsRun;
    }

    Set<String> declaredTests(boolean onlyConditionTests) {
        Set<String> tests = new TreeSet<>();
        loaders.forEach((module, loader) ->
                DeclaredTests.of(module, loader, onlyConditionTests).forEach(test -> tests.add(idOf(module, test))));
        return tests;
    }

    List<String> names() {
        return loaders.keySet().stream()
                .flatMap(module -> nameOf(module).stream())
                .toList();
    }

    List<Path> directories() {
        return loaders.keySet().stream()
                .flatMap(module -> module.all().stream())
                .map(ClassPathEntry::path)
                .distinct()
                .toList();
    }

    /** Two modules may have a test class of the same name. */
    private static String idOf(ModuleLayout module, String test) {
        return nameOf(module).orElse("") + "." + test;
    }

    private static Optional<String> nameOf(ModuleLayout module) {
        return module.project().map(Path::getFileName).map(Path::toString);
    }
}
