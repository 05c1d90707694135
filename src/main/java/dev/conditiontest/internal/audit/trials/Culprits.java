package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.MissingClass;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the class or bean method under test that a crash is the fault of. */
final class Culprits {

    private final Run run;
    private final StartupFailure failure;
    private final CodeUnderTest code;

    Culprits(Run run, CodeUnderTest code) {
        this.run = run;
        this.failure = run.failure().orElseThrow();
        this.code = code;
    }

    /** The one that failed itself, unless something else did. */
    Optional<String> failing() {
        Optional<MissingClass> missing =
                failure.missingClass().filter(found -> !found.neededBy().isEmpty());
        if (missing.isEmpty()) {
            return failingSubject().or(() -> failure.failingBeans().isEmpty() ? running() : Optional.empty());
        }
        String needy = missing.get().neededBy();
        if (!code.owns(needy)) {
            return Optional.empty();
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
    Optional<String> behind(Run before) {
        Stream<BeanFacts> asking = failure.failingBeans().stream().flatMap(name -> run.bean(name).stream());
        Stream<BeanFacts> named = run.beans().stream()
                .filter(bean -> Pattern.compile("(?<![\\w.])" + Pattern.quote(bean.name()) + "(?![\\w.])")
                        .matcher(failure.rootCause())
                        .find());
        Stream<BeanFacts> lost = failure.missingBean().stream()
                .flatMap(problem -> before.beans().stream().filter(problem::isAbout));
        return running()
                .or(() -> Stream.of(named, asking, lost)
                        .flatMap(Function.identity())
                        .filter(code::defines)
                        .map(BeanFacts::subjectId)
                        .findFirst())
                .or(() -> run.rootsOf(Role.UNDER_TEST).stream()
                        .min(Comparator.comparing(root -> !root.isActive()))
                        .map(SubjectNode::id));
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
        return returning.or(this::failingSubject).or(() -> isAnothersBean ? Optional.empty() : Optional.of(helper));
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

    /**
     * Such as a listener, or a post-processor. The test's own classes further down the stack belong to another thread.
     */
    private Optional<String> running() {
        return Arrays.stream(Causes.root(failure.shown()).getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(code::owns)
                .findFirst();
    }

    private Optional<BeanFacts> failingBean() {
        return failure.failingBean().flatMap(run::bean);
    }
}
