package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSelector;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Says who defined beans or could have, in a context and its ancestors. The code under test comes first. */
public final class BeanText {

    private BeanText() {}

    /** Each subject that may define such a bean, with the conditions on the way to it. Empty if there is none. */
    public static String sources(Run run, BeanSelector selector) {
        return inEachContext(run, selector::sourcesIn, RunText::about);
    }

    /** The same for the subjects that are not active, without what concerns the run as a whole. */
    static String inactiveSources(Run run, BeanSelector selector) {
        return inEachContext(
                run,
                level -> selector.sourcesIn(level).stream()
                        .filter(subject -> !subject.isActive())
                        .toList(),
                BeanText::branches);
    }

    /** The subjects with those ids, with the conditions on the way to them. */
    static String definers(Run run, Collection<String> subjectIds) {
        return inEachContext(
                run,
                level -> level.subjects().stream()
                        .filter(subject -> subjectIds.contains(subject.id()))
                        .toList(),
                BeanText::branches);
    }

    /** One configuration or bean type: the beans that there are, and all that has defined one or could have. */
    public static String explain(Run run, Class<?> type, List<BeanFacts> beans) {
        String name = type.getName();
        String failure = run.failure().isEmpty() ? "" : "The context failed to start:\n\n" + FailureText.causes(run);
        for (Run level : run.withAncestors()) {
            Optional<SubjectNode> found = new Selection(level).findClass(name);
            if (found.isPresent() && level.lookups().isConfiguration(name)) {
                SubjectNode configuration = found.get();
                return Words.paragraphs(
                        failure,
                        configuration.name()
                                + (configuration.isActive() ? " is active" : " is not active")
                                + (level.equals(run) ? ":" : " in the parent context:"),
                        RunText.about(
                                level, configuration.isActive() ? configuration.flatten() : List.of(configuration)));
            }
        }
        BeanSelector selector = new BeanSelector.ByType(name);
        String sources = sources(run, selector);
        String headline = beans.isEmpty()
                ? "There is no bean " + selector.describe() + "."
                : Words.count(beans.size(), "bean") + " " + selector.describe() + ":\n" + listing(run, beans);
        return Words.paragraphs(
                failure,
                headline,
                nullBeans(run, selector),
                sources.isEmpty()
                        ? "No class or bean method of the run has that type."
                        : "These can define one:\n\n" + sources,
                beans.isEmpty() ? run.lookups().unlistedSourceOfBean(name).orElse("") : "");
    }

    /** A sentence for each bean method that ran and gave no bean. */
    public static String nullBeans(Run run, BeanSelector selector) {
        return run.beans().stream()
                .filter(bean -> bean.isNull() && selector.matches(bean))
                .map(bean -> bean.source() + " returned null, so there is no bean '" + bean.name() + "'.")
                .collect(joining("\n"));
    }

    /** An indented line for each bean. */
    static String listing(Run run, List<BeanFacts> beans) {
        return beans.stream()
                .sorted(Comparator.comparing(bean -> rank(run, bean.owner())))
                .map(bean -> "  " + bean + (bean.traits().contains(BeanFacts.Trait.PRIMARY) ? ", primary" : ""))
                .collect(joining("\n"));
    }

    private static String branches(Run run, List<SubjectNode> subjects) {
        return Words.paragraphs(TreeText.branches(run, subjects), Diagnoses.of(run, run.onTheWayTo(subjects)));
    }

    private static String inEachContext(
            Run run, Function<Run, List<SubjectNode>> select, BiFunction<Run, List<SubjectNode>, String> describe) {
        List<String> parts = new ArrayList<>();
        String heading = "";
        for (Run level : run.withAncestors()) {
            List<SubjectNode> subjects = new ArrayList<>(select.apply(level));
            subjects.sort(Comparator.comparing(subject -> rank(level, subject.className())));
            if (!subjects.isEmpty()) {
                parts.add(heading + describe.apply(level, subjects));
            }
            heading = "In the parent context:\n\n";
        }
        return String.join("\n\n", parts);
    }

    /** First the code under test, then the rest of the user's code, then libraries. */
    private static int rank(Run run, String className) {
        if (run.rootOf(className).filter(root -> root.role().isUnderTest()).isPresent()) {
            return 0;
        }
        return run.isOwnCode(className) ? 1 : 2;
    }
}
