package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.BeanSelector;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the subject that a test names, or says why there is none. */
public final class Selection {

    private final Run run;
    private final List<SubjectNode> subjects;

    public Selection(Run run) {
        this.run = run;
        this.subjects = run.subjects();
    }

    /** A nested class may be spelt with {@code .} or {@code $}. */
    public Optional<SubjectNode> findClass(String className) {
        String wanted = Names.canonical(className);
        return subjects.stream()
                .filter(subject -> !subject.isMethod()
                        && Names.canonical(subject.className()).equals(wanted))
                .findFirst();
    }

    /** The class may also be the one that an inherited method is declared in. Of overloads, the active one counts. */
    public Optional<SubjectNode> findMethod(String className, String methodName) {
        return methodsOf(className)
                .filter(subject -> subject.methodName().orElseThrow().equals(methodName))
                .min(Comparator.comparing((SubjectNode subject) -> !subject.isActive())
                        .thenComparing(subject -> subject.outcome() != Outcome.DID_NOT_MATCH));
    }

    public String noSuchClass(String className) {
        List<String> classes = subjects.stream()
                .filter(subject -> !subject.isMethod())
                .map(SubjectNode::className)
                .toList();
        String suggestion = NearNames.suggestion(className, classes);
        List<String> roots =
                run.roots().stream().map(root -> root.subject().name()).toList();
        String listing = roots.isEmpty()
                ? ""
                : " The run began with " + String.join(", ", roots.subList(0, Math.min(roots.size(), 10)))
                        + (roots.size() > 10 ? " and more." : ".");
        return Words.paragraphs(
                "Expecting " + className + " to be part of the run, but it is not."
                        + (suggestion.isEmpty() ? listing : suggestion),
                RunText.limits(run));
    }

    public String noSuchMethod(String className, String methodName) {
        List<String> methods = methodsOf(className)
                .map(subject -> subject.methodName().orElseThrow())
                .distinct()
                .toList();
        if (methods.isEmpty() && findClass(className).isEmpty()) {
            return noSuchClass(className);
        }
        String elsewhere = subjects.stream()
                .filter(subject -> subject.methodName().equals(Optional.of(methodName)))
                .map(SubjectNode::name)
                .collect(joining(" or "));
        String suggestion =
                elsewhere.isEmpty() ? NearNames.suggestion(methodName, methods) : " Did you mean " + elsewhere + "?";
        return "Expecting " + Names.withoutPackage(className) + " to have a bean method named " + methodName
                + ", but it has " + (methods.isEmpty() ? "none" : "only " + String.join(", ", methods)) + "."
                + suggestion;
    }

    private Stream<SubjectNode> methodsOf(String className) {
        String wanted = Names.canonical(className);
        return subjects.stream()
                .filter(subject -> subject.isMethod()
                        && (Names.canonical(subject.className()).equals(wanted)
                                || Names.canonical(subject.declaringClass()).equals(wanted)));
    }

    /** Nothing if some bean has that name or alias, or some subject of the run or of its ancestors could define it. */
    public Optional<String> noSuchBeanName(String name) {
        BeanSelector selector = new BeanSelector.ByName(name);
        List<String> known = new ArrayList<>();
        for (Run level : run.withAncestors()) {
            if (level.beans().stream().anyMatch(selector::matches)
                    || !selector.sourcesIn(level).isEmpty()) {
                return Optional.empty();
            }
            level.beans().forEach(bean -> known.add(bean.name()));
            level.subjects().forEach(subject -> known.addAll(level.lookups().beanNamesOf(subject)));
        }
        return Optional.of(Words.paragraphs(
                "Expecting something in the run to be able to define a bean named '" + name + "', but nothing is."
                        + NearNames.suggestion(name, known),
                run.lookups().unlistedSourceOfBean(name).orElse(""),
                RunText.limits(run)));
    }
}
