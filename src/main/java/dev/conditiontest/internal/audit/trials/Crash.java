package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A trial that did not start, and whose fault that is. */
public final class Crash {

    private static final Pattern LACKING_SETTING = Pattern.compile(
            "^(PlaceholderResolution|Bind|Conversion|InvalidConfigurationProperty)\\w*Exception|Could not resolve placeholder");

    private final Run run;
    private final StartupFailure failure;
    private final CodeUnderTest code;

    public Crash(Run run, Class<?> testClass) {
        this.run = run;
        this.failure = run.failure().orElseThrow();
        this.code = new CodeUnderTest(run, testClass);
    }

    /** Judges a run that failed with the judge, and one that started as sound. */
    public static Function<Run, Verdict> judge(Trials trials, Function<Crash, Verdict> judge) {
        return run -> run.failure().isEmpty() ? Verdict.SOUND : judge.apply(new Crash(run, trials.testClass()));
    }

    public Run run() {
        return run;
    }

    public StartupFailure failure() {
        return failure;
    }

    /** The class or bean method under test that failed, unless something else did. */
    public Optional<String> culprit() {
        Optional<String> failing = failingSubject();
        Optional<String> neededBy = failure.missingClass()
                .map(StartupFailure.MissingClass::neededBy)
                .filter(name -> !name.isEmpty());
        if (neededBy.isPresent()) {
            // A helper class is at fault only for the configuration that used it.
            return neededBy.filter(code::owns)
                    .flatMap(name -> run.rootOf(Names.topLevel(name)).isPresent()
                            ? failing.filter(subject -> subject.startsWith(name + "#"))
                                    .or(() -> Optional.of(name))
                            : failing.or(() -> failingBean()
                                            .flatMap(bean -> run.rootOf(bean.owner()))
                                            .isPresent()
                                    ? Optional.empty()
                                    : Optional.of(name)));
        }
        return failing;
    }

    /** The bean that is missing now and was there before the change. */
    public Optional<BeanProblem> removedBean(Run before) {
        return failure.missingBean()
                .filter(problem -> before.beans().stream()
                                .anyMatch(bean -> bean.types().contains(problem.type())
                                        || bean.name().equals(problem.name()))
                        // The container's own objects, such as the servlet context, have no definition.
                        || failingBean()
                                .filter(failing -> before.bean(failing.name())
                                        .map(BeanFacts::source)
                                        .equals(Optional.of(failing.source())))
                                .isPresent());
    }

    public boolean lacksSetting() {
        return LACKING_SETTING.matcher(failure.rootCause()).find();
    }

    public Verdict fault(Finding.Kind kind, String culprit, String headline) {
        String what = failure.missingClass()
                .map(missing -> code.jarOf(missing.className()).orElse(missing.className()))
                .or(() -> failure.beanProblem().map(BeanProblem::describe))
                .orElse(failure.rootCause());
        return Verdict.fault(kind, culprit, headline + "\n\n" + FailureText.of(run), culprit + " " + what);
    }

    public Verdict inconclusive(String why) {
        return Verdict.inconclusive(why + "\n  " + failure.rootCause());
    }

    /** For a crash with no culprit under test. */
    public Verdict elsewhere() {
        return inconclusive(failure.missingClass()
                .filter(missing -> !missing.neededBy().isEmpty())
                .map(missing -> missing.neededBy()
                        + code.jarOf(missing.neededBy())
                                .map(jar -> " in " + jar)
                                .orElse("") + " needs " + missing.className() + ", and is not under test.")
                .orElse("what failed is not under test"
                        + failingBean().map(bean -> ": bean " + bean).orElse("") + "."));
    }

    private Optional<String> failingSubject() {
        return failingBean()
                .flatMap(code::subjectOf)
                .or(() -> run.subjects(Role.UNDER_TEST).stream()
                        .filter(subject -> subject.outcome() == Outcome.THREW)
                        .map(SubjectNode::id)
                        .findFirst());
    }

    private Optional<BeanFacts> failingBean() {
        return failure.failingBean().flatMap(run::bean);
    }
}
