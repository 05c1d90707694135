package dev.conditiontest.internal.audit.checks.order;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.DeclaredOrder;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** An order or a condition names a class that the class path has only in another package. */
public final class MovedClass extends Check {

    public MovedClass() {
        super("moved-class", Finding.Kind.ORDER, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Run run = seen.baseline().run();
        List<String> autoConfigurations = Stream.concat(
                        run.roots().stream().map(Root::className),
                        ImportCandidates.load(
                                AutoConfiguration.class, seen.code().loader())
                                .getCandidates()
                                .stream())
                .toList();
        Properties replacements = DeclaredOrder.replacements(seen.code().loader());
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
                                    reporter,
                                    root.subject(),
                                    "The order of " + root.subject().name(),
                                    name,
                                    moved,
                                    new Cause.Unordered(Set.copyOf(List.of(root.className(), moved))))));
        }
        List<SeenCondition> naming = seen.conditions((subject, condition) ->
                condition.is(TypedCondition.OnClass.class) || condition.is(TypedCondition.OnBean.class));
        Set<String> named = naming.stream().flatMap(MovedClass::classesIn).collect(toSet());
        if (named.stream().allMatch(name -> exists(seen, name))) {
            return;
        }
        List<String> classes = seen.code().classPath().classNames();
        for (SeenCondition one : naming) {
            classesIn(one)
                    .filter(name -> !exists(seen, name))
                    .forEach(name -> classes.stream()
                            .filter(other -> (isMovedFrom(name, other) && onlyGainedOrLostPackages(name, other))
                                    || (keepsAllOff(one) && isNamesake(name, other)))
                            .findFirst()
                            .filter(moved -> !named.contains(moved))
                            .ifPresent(moved ->
                                    advise(reporter, one.subject(), one.label(), name, moved, reporter.flaw(name))));
        }
    }

    private static void advise(
            Reporter reporter, SubjectNode subject, String what, String name, String moved, Cause cause) {
        reporter.report(new Fault(
                subject.id(),
                name,
                cause,
                what + " names " + name + ", which the class path does not have. It has " + moved
                        + ". Name that instead, or both if the starter supports both versions."));
    }

    private static boolean keepsAllOff(SeenCondition one) {
        return one.condition().mayHaveRefused()
                && one.run().rootsOf(Role.UNDER_TEST).stream()
                        .anyMatch(root -> root.id().equals(one.subject().id()));
    }

    /** From the same makers or in a package of the same name, unless it is the other web stack's. */
    private static boolean isNamesake(String old, String other) {
        return Names.withoutPackage(old).equals(Names.withoutPackage(other))
                && old.matches(".*(reactive|webflux).*") == other.matches(".*(reactive|webflux).*")
                && (isMovedFrom(old, other)
                        || Names.simple(Names.packageOf(old)).equals(Names.simple(Names.packageOf(other))));
    }

    private static Stream<String> classesIn(SeenCondition one) {
        return one
                .condition()
                .as(TypedCondition.OnClass.class)
                .map(TypedCondition.OnClass::names)
                .or(() -> one.condition().as(TypedCondition.OnBean.class).map(TypedCondition.OnBean::types))
                .orElse(List.of())
                .stream();
    }

    private static boolean exists(Observations seen, String className) {
        return seen.code().loader().getResource(Names.classFile(className)) != null
                || seen.code().classPath().entryOf(className).isPresent();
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
