package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.DeclaredOrder;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** An order or a condition names a class that the class path has only in another package. */
public final class MovedClass {

    private MovedClass() {}

    public static void check(Trials trials) {
        Run run = trials.baseline().run();
        List<String> autoConfigurations = Stream.concat(
                        run.roots().stream().map(LateProvider::nameOf),
                        ImportCandidates.load(AutoConfiguration.class, trials.loader()).getCandidates().stream())
                .toList();
        Properties replacements = DeclaredOrder.replacements(trials.loader());
        for (Root root : run.roots().stream()
                .filter(any -> any.role() == Role.UNDER_TEST)
                .toList()) {
            List<String> named =
                    Stream.concat(root.before().stream(), root.after().stream()).toList();
            root.unknownNames().stream()
                    .filter(name -> !replacements.containsKey(name))
                    .forEach(name -> autoConfigurations.stream()
                            .filter(other -> isMovedFrom(name, other) && !named.contains(other))
                            .findFirst()
                            .ifPresent(moved -> advise(
                                    trials,
                                    root.subject(),
                                    "The order of " + root.subject().name(),
                                    name,
                                    moved,
                                    LateProvider.nameOf(root) + " before " + moved)));
        }
        List<Sighting> naming = trials.sightings((subject, condition) ->
                condition.declaration().isOnClass() || condition.declaration().isOnBean());
        Set<String> named = naming.stream().flatMap(MovedClass::classesIn).collect(toSet());
        if (named.stream().allMatch(name -> exists(trials, name))) {
            return;
        }
        List<String> classes = trials.code().classPath().classNames();
        for (Sighting sighting : naming) {
            classesIn(sighting)
                    .filter(name -> !exists(trials, name))
                    .forEach(name -> classes.stream()
                            .filter(other -> isMovedFrom(name, other))
                            .filter(other -> onlyGainedOrLostPackages(name, other))
                            .findFirst()
                            .filter(moved -> !named.contains(moved))
                            .ifPresent(moved -> advise(
                                    trials, sighting.subject(), sighting.label(), name, moved, "moved " + name)));
        }
    }

    private static void advise(
            Trials trials, SubjectNode subject, String what, String name, String moved, String cause) {
        trials.advise(
                Finding.Kind.ORDER,
                subject.id(),
                what + " names " + name + ", which the class path does not have. It has " + moved
                        + ". Name that instead, or both if the starter supports both versions.",
                cause);
    }

    private static Stream<String> classesIn(Sighting sighting) {
        Declaration declaration = sighting.declaration();
        return (declaration.isOnClass() ? declaration.values("value", "name") : declaration.beanTypes()).stream();
    }

    private static boolean exists(Trials trials, String className) {
        return trials.loader().getResource(Names.classFile(className)) != null
                || trials.code().classPath().entryOf(className).isPresent();
    }

    /** The same name from the same makers, or the move from Java EE to Jakarta. */
    private static boolean isMovedFrom(String old, String other) {
        return Names.withoutPackage(old).equals(Names.withoutPackage(other))
                && !old.equals(other)
                && (Names.vendorOf(old).equals(Names.vendorOf(other))
                        || other.equals(old.replaceFirst("^javax\\.", "jakarta.")));
    }

    /** A library often has one name in its servlet and its reactive package, and neither has moved. */
    private static boolean onlyGainedOrLostPackages(String old, String other) {
        List<String> oldParts = List.of(Names.packageOf(old).split("\\.", -1));
        List<String> otherParts = List.of(Names.packageOf(other).split("\\.", -1));
        return oldParts.containsAll(otherParts) || otherParts.containsAll(oldParts) || old.startsWith("javax.");
    }
}
