package dev.conditiontest.internal.audit.checks.order;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.DeclaredOrder;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** An order or a condition names a class that the class path has only in another package. */
public final class MovedClass extends Check {

    public MovedClass() {
        super("moved-class", Finding.Kind.ORDER, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        checkOrders(seen, reporter);
        checkConditions(seen, reporter);
    }

    private static void checkOrders(Observations seen, Reporter reporter) {
        Run run = seen.baseline().run();
        List<String> autoConfigurations =
                new ArrayList<>(run.roots().stream().map(Root::className).toList());
        autoConfigurations.addAll(
                ImportCandidates.load(AutoConfiguration.class, seen.code().loader())
                        .getCandidates());
        Properties replacements = DeclaredOrder.replacements(seen.code().loader());
        for (Root root : run.roots()) {
            for (String name : root.role() == Role.UNDER_TEST ? root.unknownNames() : List.<String>of()) {
                Optional<String> moved = autoConfigurations.stream()
                        .filter(other -> isMovedFrom(name, other)
                                && !root.before().contains(other)
                                && !root.after().contains(other))
                        .findFirst();
                if (moved.isPresent() && !replacements.containsKey(name)) {
                    Cause cause = new Cause.Unordered(Set.copyOf(List.of(root.className(), moved.get())));
                    advise(
                            reporter,
                            root.subject(),
                            "The order of " + root.subject().name(),
                            name,
                            moved.get(),
                            cause);
                }
            }
        }
    }

    private static void checkConditions(Observations seen, Reporter reporter) {
        Set<String> named = seen.conditions().stream()
                .flatMap(one -> classesIn(one).stream())
                .collect(toSet());
        if (named.stream().allMatch(name -> exists(seen, name))) {
            return;
        }
        List<String> classes = seen.code().classPath().classNames();
        for (SeenCondition one : seen.conditions()) {
            for (String name : classesIn(one)) {
                Optional<String> moved = exists(seen, name)
                        ? Optional.empty()
                        : classes.stream()
                                .filter(other -> isLikelyMeant(name, other, one))
                                .findFirst();
                if (moved.isPresent() && !named.contains(moved.get())) {
                    advise(reporter, one.subject(), one.label(), name, moved.get(), reporter.flaw(name));
                }
            }
        }
    }

    private static boolean isLikelyMeant(String absent, String other, SeenCondition one) {
        return (isMovedFrom(absent, other) && onlyGainedOrLostPackages(absent, other))
                || (isNamesake(absent, other) && keepsAllOff(one));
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

    private static List<String> classesIn(SeenCondition one) {
        TypedCondition typed = one.condition().declaration().typed();
        if (typed instanceof TypedCondition.OnClass classes) {
            return classes.names();
        }
        return typed instanceof TypedCondition.OnBean beans ? beans.types() : List.of();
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
