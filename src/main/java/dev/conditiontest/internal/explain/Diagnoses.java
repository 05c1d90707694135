package dev.conditiontest.internal.explain;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Explains the outcomes that an author is unlikely to have intended. */
public final class Diagnoses {

    private Diagnoses() {}

    /** A paragraph for each thing worth saying about the conditions of these subjects. */
    public static String of(Run run, Collection<SubjectNode> subjects) {
        Set<String> paragraphs = new LinkedHashSet<>();
        boolean several = subjects.stream()
                        .filter(subject -> !about(run, subject).isEmpty())
                        .count()
                > 1;
        for (SubjectNode subject : subjects) {
            about(run, subject).forEach(text -> paragraphs.add(several ? subject.name() + ":\n" + text : text));
        }
        subjects.stream()
                .flatMap(SubjectNode::conditionsWithMembers)
                .filter(ConditionNode::mayHaveRefused)
                .flatMap(condition -> unlistedSources(run, condition))
                .forEach(paragraphs::add);
        return String.join("\n\n", paragraphs);
    }

    private static Stream<String> unlistedSources(Run run, ConditionNode condition) {
        Stream<String> beans = condition.search().stream()
                .filter(search ->
                        search.later().isEmpty() && !condition.declaration().is("ConditionalOnMissingBean"))
                .flatMap(search -> search.unmet().stream())
                .flatMap(wanted -> run.lookups().unlistedSourceOfBean(wanted).stream());
        return Stream.concat(
                beans,
                condition.properties().stream()
                        .filter(read -> read.value().isEmpty())
                        .flatMap(read -> run.lookups().unlistedSourceOfSetting(read.key()).stream()));
    }

    public static List<String> about(Run run, SubjectNode subject) {
        List<String> paragraphs = new ArrayList<>();
        subject.conditionsWithMembers().forEach(condition -> {
            if (!condition.laterBeans().isEmpty()
                    && (run.isOwnCode(subject.className())
                            || run.isOwnCode(condition.laterBeans().get(0).owner()))) {
                paragraphs.add(lateBean(run, subject, condition));
            }
            if (condition.neverRuns() && run.isOwnCode(subject.className())) {
                paragraphs.add(neverRuns(subject, condition));
            }
            paragraphs.addAll(nearMisses(run, subject, condition));
        });
        return paragraphs;
    }

    public static String lateBean(Run run, SubjectNode subject, ConditionNode condition) {
        BeanFacts bean = condition.laterBeans().get(0);
        List<String> types = condition.search().map(BeanSearch::types).orElse(List.of());
        String type = types.stream()
                .filter(bean.types()::contains)
                .findFirst()
                .or(() -> types.stream().findFirst())
                .map(Names::simpleType)
                .orElse("");
        String what = type.isEmpty()
                ? "The bean '" + bean.name() + "'"
                : ("AEIOU".indexOf(type.charAt(0)) >= 0 ? "An " : "A ") + type + " bean";
        Optional<Root> consumer = run.rootOf(subject.className());
        List<String> unknown = consumer.map(Root::unknownNames).orElse(List.of());
        return what + " was defined later, by " + bean.source() + ".\nBean conditions see only earlier definitions: "
                + new OrderAdvice(run, subject, condition, bean).text() + "."
                + (unknown.isEmpty()
                        ? ""
                        : "\nThe declared order names " + String.join(", ", unknown)
                                + ", which the class path does not have.");
    }

    public static String neverRuns(SubjectNode subject, ConditionNode condition) {
        return condition.declaration().label() + " on " + subject.name() + " never runs: " + condition.message() + ".\n"
                + (condition.callOutcome() != Outcome.NOT_EVALUATED
                        ? "Join the two into one annotation, or move one to an enclosing configuration class."
                        : condition.declaration().parsePhaseOnly()
                                ? "The bean is always defined. Give the condition the REGISTER_BEAN phase, or move it"
                                        + " to a nested configuration class."
                                : "Move the condition to a @Configuration class that imports " + subject.name() + ".");
    }

    private static List<String> nearMisses(Run run, SubjectNode subject, ConditionNode condition) {
        Set<String> paragraphs = new LinkedHashSet<>();
        for (ReadProperty wanted : condition.properties()) {
            if (wanted.value().isEmpty()) {
                String key = wanted.key();
                boolean isList = run.settingKeys().stream()
                        .anyMatch(set -> set.contains("[")
                                && Names.uniformKey(set.replaceFirst("\\[.*", ""))
                                        .equals(Names.uniformKey(key)));
                if (isList && condition.declaration().isOnProperty()) {
                    paragraphs.add(key + " is set as a list, whose entries a property condition cannot see. "
                            + (run.isOwnCode(subject.className())
                                    ? "Write a condition that binds it with Boot's Binder."
                                    : "Set it as one comma-separated value."));
                }
                run.unreadSettings().stream()
                        .filter(unread -> !isList)
                        .forEach(unread -> nearMiss(key, unread, run.isOwnCode(subject.className()))
                                .ifPresent(paragraphs::add));
            }
        }
        return List.copyOf(paragraphs);
    }

    private static Optional<String> nearMiss(String key, Setting unread, boolean isOwnCondition) {
        String wanted = Names.uniformKey(key);
        String given = Names.uniformKey(unread.key());
        if (wanted.equals(given) && !Names.canonicalKey(key).equals(key)) {
            return Optional.of("The condition asks for " + key
                    + ", a spelling that relaxed names do not reach, so it misses " + unread
                    + (isOwnCondition ? ". Have it ask for " + Names.canonicalKey(key) + "." : ". Use its spelling."));
        }
        return NearNames.areNear(wanted, given)
                ? Optional.of("Nothing read " + unread + ". Did you mean " + key + "?")
                : Optional.empty();
    }
}
