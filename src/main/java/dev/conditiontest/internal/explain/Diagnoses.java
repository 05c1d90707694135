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
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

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
        return String.join("\n\n", paragraphs);
    }

    public static List<String> about(Run run, SubjectNode subject) {
        List<String> paragraphs = new ArrayList<>();
        subject.conditionsWithMembers().forEach(condition -> {
            if (!condition.laterBeans().isEmpty()) {
                paragraphs.add(lateBean(run, subject, condition));
            }
            if (condition.neverRuns()) {
                paragraphs.add(neverRuns(subject, condition));
            }
            paragraphs.addAll(nearMisses(run, condition));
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
                + fix(subject, bean, consumer, run.rootOf(bean.owner())) + "."
                + (unknown.isEmpty()
                        ? ""
                        : "\nThe declared order names " + String.join(", ", unknown)
                                + ", which the class path does not have.");
    }

    public static String neverRuns(SubjectNode subject, ConditionNode condition) {
        return condition.declaration().label() + " on " + subject.name() + " never runs: " + condition.message() + ".\n"
                + (condition.declaration().parsePhaseOnly()
                        ? "The bean is always defined. Give the condition the REGISTER_BEAN phase, or move it to a"
                                + " nested configuration class."
                        : "Move the condition to a @Configuration class that imports " + subject.name() + ".");
    }

    private static String fix(SubjectNode subject, BeanFacts bean, Optional<Root> consumer, Optional<Root> provider) {
        if (bean.owner().equals(subject.className())) {
            if (bean.method().isEmpty()) {
                return "configuration properties are defined after the methods of the class that enables them, so drop"
                        + " the condition";
            }
            return "declare #" + bean.method() + " before "
                    + subject.methodName().map(name -> "#" + name).orElse("it");
        }
        if (provider.isEmpty() || consumer.isEmpty()) {
            return "define it in a configuration that is processed before " + Names.withoutPackage(subject.className());
        }
        String providerName = provider.get().subject().name();
        if (provider.get().subject().className().equals(consumer.get().subject().className())) {
            return "nested and imported classes come before the methods of their own class, so have "
                    + Names.withoutPackage(bean.owner())
                    + " processed first, with @Import or an auto-configuration of its own";
        }
        if (!provider.get().isAutoConfiguration()) {
            return "have " + providerName + " processed first, or make "
                    + consumer.get().subject().name() + " an auto-configuration";
        }
        return consumer.get().isAutoConfiguration()
                ? "declare @AutoConfiguration(after = " + providerName + ".class)"
                : "auto-configurations come after user configurations, so make "
                        + consumer.get().subject().name() + " an @AutoConfiguration(after = " + providerName
                        + ".class)";
    }

    private static List<String> nearMisses(Run run, ConditionNode condition) {
        List<String> paragraphs = new ArrayList<>();
        for (ReadProperty wanted : condition.properties()) {
            for (Setting unread : wanted.value().isEmpty() ? run.unreadSettings() : List.<Setting>of()) {
                if (NearNames.areNear(Names.uniformKey(wanted.key()), Names.uniformKey(unread.key()))) {
                    paragraphs.add("Nothing read " + unread + ". Did you mean " + wanted.key() + "?");
                }
            }
        }
        return paragraphs;
    }
}
