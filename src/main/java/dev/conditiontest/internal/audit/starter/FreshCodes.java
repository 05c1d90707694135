package dev.conditiontest.internal.audit.starter;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Dependents;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Works out what must be defined again, so that no trial sees the static state that an earlier one left. */
public final class FreshCodes {

    private FreshCodes() {}

    /** Nothing if the code under test has no such state. The consumer is told of state that cannot be reset. */
    public static FreshCode of(CodeUnderTest code, Consumer<String> remarks) {
        ModuleLayout module = code.module();
        Set<String> configurations = new LinkedHashSet<>(code.roots());
        code.subjectsOf(RunReader.declared(code.roots(), code.loader()))
                .forEach(subject -> configurations.add(subject.className()));
        Set<ClassPathEntry> own = configurations.stream()
                .flatMap(name -> code.classPath().entryOf(name).stream())
                .collect(toSet());
        Set<String> classes = classesReachedFrom(configurations, own, code);
        // Among the tests, only what the configurations lead to is under test.
        Stream<String> ofMainCode =
                own.stream().filter(entry -> !module.test().contains(entry)).flatMap(ClassPathEntry::classNames);
        if (Stream.concat(classes.stream(), ofMainCode)
                .noneMatch(name -> code.bytecode().classNamed(name).hasStaticState())) {
            return FreshCode.NONE;
        }
        Optional<String> obstacle = own.stream().anyMatch(Essentials::isEssential)
                ? Optional.of("it is a part of Spring itself.")
                : Essentials.whyNoIsolation(code.scenario().testClass());
        if (obstacle.isPresent()) {
            remarks.accept("The static fields of the code under test keep their values from trial to trial: "
                    + obstacle.get());
            return FreshCode.NONE;
        }
        List<ClassPathEntry> candidates = whatMayLinkAgainst(own, code).stream()
                .filter(entry -> !Essentials.isEssential(entry))
                .toList();
        return new FreshCode(
                Dependents.with(own, candidates),
                name -> !classes.contains(name)
                        && module.test().stream().anyMatch(entry -> entry.contains(Names.classFile(name))));
    }

    private static Set<String> classesReachedFrom(
            Set<String> configurations, Set<ClassPathEntry> own, CodeUnderTest code) {
        Set<String> starts = new LinkedHashSet<>(configurations);
        code.factories().stream().map(Factories::className).filter(code::owns).forEach(starts::add);
        for (String configuration : configurations) {
            for (String scanned : code.declarations()
                    .of(configuration)
                    .map(DeclaredClass::scannedPackages)
                    .orElse(List.of())) {
                own.stream()
                        .flatMap(ClassPathEntry::classNames)
                        .filter(name -> name.startsWith(scanned + "."))
                        .forEach(starts::add);
            }
        }
        return code.bytecode().referencedFrom(starts, code::owns).stream()
                .map(ClassModel::name)
                .collect(toSet());
    }

    private static List<ClassPathEntry> whatMayLinkAgainst(Set<ClassPathEntry> own, CodeUnderTest code) {
        ModuleLayout module = code.module();
        if (module.test().containsAll(own)) {
            return module.test();
        }
        return module.all().containsAll(own) ? module.all() : code.classPath().entries();
    }
}
