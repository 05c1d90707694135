package dev.conditiontest.internal.model;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A class or bean method with its conditions and members. A class that several others import is one node under each.
 *
 * @param declaringClass the class that declares the method; for a class, itself
 * @param beanType the type of the bean that it defines
 */
public record SubjectNode(
        String className,
        Optional<String> methodName,
        String declaringClass,
        String beanType,
        Outcome outcome,
        boolean isActive,
        String reason,
        List<ConditionNode> conditions,
        List<SubjectNode> members)
        implements Subject {

    @Override
    public String name() {
        return Names.withoutPackage(className)
                + methodName.map(name -> "#" + name).orElse("");
    }

    /** The binary name of the class, with {@code #method} after it for a bean method. */
    public String id() {
        return methodName.isPresent() ? className + "#" + methodName.get() : className;
    }

    public boolean isMethod() {
        return methodName.isPresent();
    }

    /** Its conditions, each followed by the members that it has as a nested condition. */
    public Stream<ConditionNode> conditionsWithMembers() {
        return conditions.stream().flatMap(ConditionNode::withMembers);
    }

    /** The name under which it is listed in its parent. */
    public String nameWithin(SubjectNode parent) {
        if (isMethod()) {
            return "#" + methodName.orElseThrow();
        }
        return className.startsWith(parent.className + "$") ? Names.simple(className) : name();
    }

    /** This subject and all below it, each once, parents first. */
    public List<SubjectNode> flatten() {
        return flatten(List.of(this));
    }

    public static List<SubjectNode> flatten(List<SubjectNode> subjects) {
        List<SubjectNode> all = new ArrayList<>();
        collect(subjects, all, Collections.newSetFromMap(new IdentityHashMap<>()));
        return List.copyOf(all);
    }

    private static void collect(List<SubjectNode> subjects, List<SubjectNode> all, Set<SubjectNode> seen) {
        for (SubjectNode subject : subjects) {
            if (seen.add(subject)) {
                all.add(subject);
                collect(subject.members, all, seen);
            }
        }
    }

    @Override
    public String toString() {
        return name() + " " + outcome;
    }
}
