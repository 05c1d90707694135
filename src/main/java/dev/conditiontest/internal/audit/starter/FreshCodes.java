package dev.conditiontest.internal.audit.starter;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Dependents;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.classpath.StaticState;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Works out what must be defined again, so that no trial sees the static state that an earlier one left. */
public final class FreshCodes {
    private FreshCodes() {}

    /** Nothing if the code under test has no such state. The consumer is told of state that cannot be reset. */
    public static FreshCode of(CodeUnderTest code, Consumer<String> remarks) {
        ModuleLayout module = code.module();
        Run declared = RunReader.declared(code.scenario().classesOf(Role.UNDER_TEST), code.loader());
        List<String> configurations = code.subjectsOf(declared).stream()
                .map(SubjectNode::className)
                .distinct()
                .toList();
        Set<ClassPathEntry> own = configurations.stream()
                .flatMap(name -> code.classPath().entryOf(name).stream())
                .collect(toSet());
        List<String> scanned = configurations.stream()
                .flatMap(name -> code.declarations().of(name).stream())
                .flatMap(type -> type.scannedPackages().stream())
                .toList();
        // Among the tests, only what the configurations lead to is under test.
        Set<String> classes = code.reachedFrom(Stream.of(
                                configurations.stream(),
                                code.classes().keySet().stream(),
                                own.stream()
                                        .flatMap(ClassPathEntry::classNames)
                                        .filter(name -> scanned.stream().anyMatch(base -> name.startsWith(base + "."))))
                        .flatMap(Function.identity())
                        .toList())
                .keySet();
        if (Stream.concat(
                        classes.stream(),
                        own.stream()
                                .filter(entry -> !module.test().contains(entry))
                                .flatMap(ClassPathEntry::classNames))
                .noneMatch(name -> StaticState.isIn(name, code.loader()))) {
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
        List<ClassPathEntry> candidates = module.test().containsAll(own)
                ? module.test()
                : module.all().containsAll(own)
                        ? module.all()
                        : code.classPath().entries();
        return new FreshCode(
                Dependents.with(
                        own,
                        candidates.stream()
                                .filter(entry -> !Essentials.isEssential(entry))
                                .toList()),
                name -> !classes.contains(name)
                        && module.test().stream().anyMatch(entry -> entry.contains(Names.classFile(name))));
    }
}
