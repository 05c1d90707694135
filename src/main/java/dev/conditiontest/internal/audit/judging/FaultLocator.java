package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.MissingClass;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the class or bean method under test that a crash is the fault of. */
final class FaultLocator {

    private final Run run;
    private final StartupFailure failure;
    private final CodeUnderTest code;
    private final List<Thrown> thrown;

    FaultLocator(Observation seen, CodeUnderTest code) {
        this.run = seen.run();
        this.thrown = seen.activity().thrown();
        this.failure = run.failure().orElseThrow();
        this.code = code;
    }

    /** The one that failed itself, unless something else did. */
    Optional<String> failing() {
        Optional<MissingClass> missing =
                failure.missingClass().filter(found -> !found.neededBy().isEmpty());
        if (missing.isEmpty()) {
            return failingSubject().or(this::running);
        }
        String needy = missing.get().neededBy();
        if (!code.owns(needy)) {
            // A library's class, which the code under test calls or extends.
            return failingSubject()
                    .or(this::running)
                    .or(() -> code.subjectsOf(run).stream()
                            .filter(subject ->
                                    subject.isActive() && code.types().isSubtype(subject.beanType(), needy))
                            .map(SubjectNode::id)
                            .findFirst());
        }
        if (code.configurations().contains(needy) || code.configurations().contains(Names.topLevel(needy))) {
            // Whichever method Spring was looking at when it read the class's signatures is not the guilty one.
            return failingSubject()
                    .filter(subject ->
                            subject.startsWith(needy + "#") && missing.get().use() == MissingClass.Use.CODE)
                    .or(() ->
                            code.configurations().contains(needy) ? Optional.of(needy) : userOf(needy, missing.get()));
        }
        return userOf(needy, missing.get());
    }

    /** The likeliest, for a crash elsewhere that does not happen without the code under test. */
    String behind(Run before) {
        Stream<BeanFacts> asking = failure.failingBeans().stream().flatMap(name -> run.bean(name).stream());
        Stream<BeanFacts> named = failure.beanProblem().stream()
                .flatMap(problem -> Stream.concat(run.beans().stream(), before.beans().stream())
                        .filter(problem::isAbout));
        return Stream.concat(named, asking)
                .filter(code::defines)
                .map(BeanFacts::subjectId)
                .findFirst()
                .or(() -> code.subjectsOf(run).stream()
                        .filter(subject -> subject.isActive() != before.isActive(subject.id()))
                        .map(SubjectNode::id)
                        .findFirst())
                .or(() -> run.rootsOf(Role.UNDER_TEST).stream()
                        .min(Comparator.comparing(root -> !root.isActive()))
                        .map(SubjectNode::id))
                .orElseThrow();
    }

    /** Innermost first. */
    Stream<StackTraceElement> ownFrames() {
        return IntStream.iterate(thrown.size() - 1, index -> index >= 0, index -> index - 1)
                .boxed()
                .flatMap(index -> thrown.get(index).running())
                .filter(frame -> code.owns(frame.getClassName()));
    }

    /** The bean method that the frame is a part or a lambda of, or whose bean it belongs to. */
    Optional<BeanFacts> beanOf(StackTraceElement frame) {
        String method = frame.getMethodName().replaceFirst("^lambda\\$(.+)\\$\\d+$", "$1");
        return run.beans().stream()
                .filter(code::defines)
                .filter(bean -> bean.method().isEmpty()
                        ? !code.declarations().isConfiguration(bean.owner())
                                && bean.types().contains(frame.getClassName())
                        : (bean.method().equals(method) && code.types().isSubtype(bean.owner(), frame.getClassName()))
                                || bean.types().contains(frame.getClassName())
                                || code.codeOf(bean.owner(), bean.method())
                                        .constructed()
                                        .contains(frame.getClassName()))
                .findFirst();
    }

    /** A helper class is at fault only for the configuration that used it. */
    private Optional<String> userOf(String helper, MissingClass missing) {
        Optional<String> returning = code.subjectsOf(run).stream()
                .filter(subject -> subject.isMethod()
                        && subject.beanType().equals(helper)
                        && missing.use() != MissingClass.Use.CODE)
                .map(SubjectNode::id)
                .findFirst();
        boolean isAnothersBean = failingBean()
                .filter(bean -> !code.defines(bean))
                .flatMap(bean -> run.rootOf(bean.owner()))
                .isPresent();
        return returning
                .or(this::failingSubject)
                .or(this::running)
                .or(() -> isAnothersBean ? Optional.empty() : Optional.of(helper));
    }

    private Optional<String> failingSubject() {
        return failingBean()
                .filter(code::defines)
                .map(BeanFacts::subjectId)
                .or(() -> code.subjectsOf(run).stream()
                        .filter(subject -> subject.outcome() == Outcome.THREW)
                        .map(SubjectNode::id)
                        .findFirst());
    }

    /** Such as a customizer that another bean calls, a listener, or a post-processor. */
    private Optional<String> running() {
        return ownFrames()
                .flatMap(frame -> beanOf(frame).stream())
                .map(BeanFacts::subjectId)
                .findFirst()
                .or(() -> ownFrames().map(StackTraceElement::getClassName).findFirst());
    }

    private Optional<BeanFacts> failingBean() {
        return failure.failingBean().flatMap(run::bean);
    }
}
