package dev.conditiontest;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Reasons;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on one configuration class, component or bean method.
 *
 * <pre>
 * assertThat(report)
 *         .beanMethod(ShopAutoConfiguration.class, "till")
 *         .didNotMatch()
 *         .because(ConditionalOnMissingBean.class);</pre>
 *
 * @since 0.1.0
 */
public final class SubjectAssert extends AbstractValueAssert<SubjectAssert, Subject> {

    private final Run run;
    private final ConditionReportAssert parent;

    /** Null once the chain has failed softly, so that one mistake is reported once. */
    private @Nullable SubjectNode subject;

    private @Nullable List<ConditionNode> chosen;

    SubjectAssert(@Nullable SubjectNode subject, Run run, ConditionReportAssert parent) {
        super(
                subject,
                SubjectAssert.class,
                Subject.class,
                "Use matched() or didNotMatch() for its outcome, or select the bean(…) that it defines.");
        this.subject = subject;
        this.run = run;
        this.parent = parent;
        info.description(parent.info.description());
        info.overridingErrorMessage(parent.info.overridingErrorMessage());
    }

    /** Verifies that it was evaluated, that every condition matched, and that it is active. */
    public SubjectAssert matched() {
        return check(
                node -> node.outcome() == Outcome.MATCHED,
                node -> "to match, but "
                        + (node.outcome() == Outcome.DID_NOT_MATCH ? "it did not" : Words.happened(node)));
    }

    /** Verifies that one of its own conditions did not match. */
    public SubjectAssert didNotMatch() {
        return check(
                node -> node.outcome() == Outcome.DID_NOT_MATCH, node -> "not to match, but " + Words.happened(node));
    }

    /** Verifies that Spring never reached it: an enclosing or importing class was skipped, or it was excluded. */
    public SubjectAssert wasNotEvaluated() {
        return check(
                node -> node.outcome() == Outcome.NOT_EVALUATED,
                node -> "not to be evaluated, but " + Words.happened(node));
    }

    /** Verifies that it is active, which means that Spring has a bean definition for it. */
    public SubjectAssert isActive() {
        return check(
                SubjectNode::isActive,
                node -> "to be active, but "
                        + (node.outcome() == Outcome.NOT_RECORDED ? "it is not" : Words.happened(node)));
    }

    /** Verifies that it is not active, whatever the reason. */
    public SubjectAssert isInactive() {
        return check(node -> !node.isActive(), node -> "not to be active, but it is");
    }

    /** The same as {@link #isActive()}, so that it does not pass for something that Spring skipped. */
    @Override
    public SubjectAssert isNotNull() {
        return isActive();
    }

    /** The same as {@link #isInactive()}. */
    @Override
    public void isNull() {
        isInactive();
    }

    @Override
    void refuse(String message) {
        report(message);
    }

    /**
     * Verifies that such a condition decided the outcome, and narrows {@link #withMessageContaining} to it. If the
     * subject matched, all of its conditions decided. If it did not, those that did not match decided. If it was not
     * evaluated, those of the skipped enclosing or importing class did.
     *
     * @param condition an annotation type, which may be one that the written annotation is composed of, or a
     *     {@code Condition} class
     */
    public SubjectAssert because(Class<?> condition) {
        String name = condition.getName();
        List<ConditionNode> deciding = deciding();
        List<ConditionNode> matching = deciding.stream()
                .filter(node -> node.conditionClass().equals(name)
                        || (node.hasVerdict()
                                        ? Stream.of(node)
                                        : deciding.stream()
                                                .filter(other ->
                                                        other.conditionClass().equals(node.conditionClass())))
                                // Where the shares are unknown, only what all of the annotations have in common is sure
                                // to have decided.
                                .allMatch(sharer ->
                                        sharer.declaration().annotationTypes().contains(name)))
                .toList();
        chosen = matching;
        String actually = deciding.isEmpty()
                ? "no recorded condition decided it"
                : "it was decided by "
                        + deciding.stream()
                                .map(node -> node.outcome() == Outcome.NOT_RECORDED
                                        ? Names.simple(node.conditionClass())
                                        : node.declaration().label())
                                .distinct()
                                .collect(joining(" and "));
        return check(
                node -> !matching.isEmpty(),
                node -> "to be decided by " + (condition.isAnnotation() ? "@" : "") + Names.simple(name) + ", but "
                        + actually);
    }

    /**
     * Verifies that the reasons of the deciding conditions contain every one of the texts. The reasons are the
     * conditions' own messages, the properties that they read, and what a failure shows beside them.
     */
    public SubjectAssert withMessageContaining(String... texts) {
        if (texts.length == 0 || Arrays.stream(texts).anyMatch(String::isEmpty)) {
            throw new IllegalArgumentException("Expecting at least one text to look for, and none that is empty");
        }
        Stream<String> ownReason = chosen == null ? subject().map(SubjectNode::reason).stream() : Stream.empty();
        String reasons = Stream.concat(
                        ownReason,
                        requireNonNullElse(chosen, deciding()).stream().map(Reasons::full))
                .filter(reason -> !reason.isEmpty())
                .collect(joining("\n"));
        List<String> missing = Arrays.stream(texts)
                .filter(text -> !reasons.contains(text))
                .map(Names::quoted)
                .toList();
        return check(
                node -> missing.isEmpty(),
                node -> "to have a reason that contains " + String.join(" and ", missing) + ", but "
                        + (reasons.isEmpty() ? "it has none" : "its reasons are\n\n" + reasons.indent(2) + "\nin"));
    }

    /**
     * Verifies exactly which of its direct members are active.
     *
     * @param names the names of bean methods, and the simple names of nested and imported classes
     */
    public SubjectAssert hasOnlyActiveMembers(String... names) {
        List<SubjectNode> members = subject().map(SubjectNode::members).orElse(List.of());
        Set<String> expected = new TreeSet<>(List.of(names));
        Set<String> active = members.stream()
                .filter(SubjectNode::isActive)
                .map(SubjectAssert::memberName)
                .collect(Collectors.toCollection(TreeSet::new));
        if (subject != null && (subject.isMethod() || !active.equals(expected))) {
            List<String> known = members.stream().map(SubjectAssert::memberName).toList();
            String unknown = expected.stream()
                    .filter(name -> !known.contains(name))
                    .map(name -> " It has no member " + name + "." + NearNames.suggestion(name, known))
                    .collect(joining());
            List<SubjectNode> wrong = members.stream()
                    .filter(member -> active.contains(memberName(member)) != expected.contains(memberName(member)))
                    .toList();
            report(Words.paragraphs(
                    "Expecting " + Words.subject(subject, run) + " to have exactly the members " + expected
                            + " active, but "
                            + (subject.isMethod() ? "only a class has members" : "they are " + active) + "." + unknown,
                    RunText.about(run, wrong)));
        }
        return this;
    }

    /** Goes back to the report, to select something else in the same chain. */
    public ConditionReportAssert and() {
        return parent;
    }

    Optional<SubjectNode> subject() {
        return Optional.ofNullable(subject);
    }

    private List<ConditionNode> deciding() {
        if (subject == null) {
            return List.of();
        }
        Outcome outcome = subject.outcome();
        if (outcome == Outcome.NOT_EVALUATED) {
            return run.inactiveAbove(subject).stream()
                    .flatMap(step -> step.conditions().stream())
                    .filter(ConditionNode::mayHaveRefused)
                    .toList();
        }
        return subject.conditions().stream()
                .filter(node -> node.mayHaveDecided(outcome) && outcome != Outcome.NOT_RECORDED)
                .toList();
    }

    private SubjectAssert check(Predicate<SubjectNode> holds, Function<SubjectNode, String> expectation) {
        if (subject != null && !holds.test(subject)) {
            report("Expecting " + Words.subject(subject, run) + " " + expectation.apply(subject) + ":\n\n"
                    + RunText.about(run, List.of(subject)));
        }
        return this;
    }

    private void report(String message) {
        parent.report(failure("%s", message));
        subject = null;
    }

    private static String memberName(SubjectNode member) {
        return member.methodName().orElse(Names.simple(member.className()));
    }
}
