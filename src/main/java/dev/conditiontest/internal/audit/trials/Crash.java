package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.text.Names;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A trial that did not start, and whether that is a fault of the code under test. */
public final class Crash {

    private static final Pattern LACKING_SETTING = Pattern.compile(
            "^(PlaceholderResolution|Bind|Conversion|InvalidConfigurationProperty)\\w*Exception|Could not resolve"
                    + " placeholder|Required key");

    private final Run run;
    private final Trial trial;
    private final Reached before;
    private final Trials trials;
    private final StartupFailure failure;
    private final Culprits culprits;

    Crash(Run run, Trial trial, Reached before, Trials trials) {
        this.run = run;
        this.trial = trial;
        this.before = before;
        this.trials = trials;
        this.failure = run.failure().orElseThrow();
        this.culprits = new Culprits(run, trials.code());
    }

    public Run run() {
        return run;
    }

    public StartupFailure failure() {
        return failure;
    }

    /** The class or bean method under test that failed, unless something else did. */
    public Optional<String> culprit() {
        return culprits.failing();
    }

    /** The bean that is missing now and was there before the change. */
    public Optional<BeanProblem> removedBean() {
        return failure.missingBean()
                .filter(problem -> before.run().beans().stream().anyMatch(problem::isAbout)
                        // The container's own objects, such as the servlet context, have no definition.
                        || failure.failingBean()
                                .flatMap(run::bean)
                                .filter(failing -> before.run()
                                        .bean(failing.name())
                                        .map(BeanFacts::source)
                                        .equals(Optional.of(failing.source())))
                                .isPresent());
    }

    /**
     * A finding, unless the crash is another's fault or comes of something that the test did not provide.
     *
     * @param headline says what happened, given the culprit's short name
     * @param anyException whether an exception that shows no missing class or bean counts too
     */
    public Verdict judge(Finding.Kind kind, UnaryOperator<String> headline, boolean anyException) {
        Optional<String> doubt = doubt(kind, anyException);
        Optional<String> culprit = culprit().or(() -> doubt.isEmpty() ? causedByTheStarter() : Optional.empty());
        if (culprit.isEmpty()) {
            return elsewhere();
        }
        return doubt.map(this::inconclusive)
                .orElseGet(() -> fault(kind, culprit.get(), headline.apply(Names.withoutPackage(culprit.get()))));
    }

    public Verdict fault(Finding.Kind kind, String culprit, String headline) {
        String cause = failure.missingClass()
                .map(missing -> Names.classOf(culprit) + " lacks a class")
                .or(() ->
                        failure.beanProblem().map(problem -> culprit + " " + problem.kind() + " " + problem.describe()))
                .orElse(culprit + " " + failure.rootCause());
        return Verdict.of(Fault.finding(kind, culprit, headline + "\n\n" + FailureText.of(run), cause));
    }

    public Verdict inconclusive(String why) {
        return Verdict.inconclusive(why + "\n  " + failure.rootCause()
                + FailureText.unlistedSource(run).map(source -> "\n" + source).orElse(""));
    }

    /** For a crash with no culprit under test. */
    public Verdict elsewhere() {
        return inconclusive(failure.missingClass()
                .filter(missing -> !missing.neededBy().isEmpty())
                .map(missing -> missing.neededBy()
                        + trials.code()
                                .classPath()
                                .entryOf(missing.neededBy())
                                .map(jar -> " in " + jar.name())
                                .orElse("")
                        + " needs " + missing.className() + ", and is not under test.")
                .orElse("what failed is not under test"
                        + failure.failingBean()
                                .flatMap(run::bean)
                                .map(bean -> ": bean " + bean)
                                .orElse("") + "."));
    }

    private Optional<String> doubt(Finding.Kind kind, boolean anyException) {
        if (failure.missingClass().isPresent()) {
            return Optional.of("what it turned on needs a class that the test class path does not have.")
                    .filter(unused -> kind == Finding.Kind.TOGGLE
                            && (trial.hasMocks() || !trial.scenario().platform().isWholeApplication())
                            && !failure.missingClass().orElseThrow().excluded());
        }
        if (LACKING_SETTING.matcher(failure.rootCause()).find()) {
            return Optional.of("what it turned on lacks a setting.");
        }
        if (failure.missingBean().isPresent()) {
            return doubtOfMissingBean(kind);
        }
        boolean isPlainly = failure.beanProblem().isPresent()
                || failure.rootCause().matches("(?s)(NullPointer|ClassCast|BeanCurrentlyInCreation)Exception.*");
        boolean ranBefore = culprit().filter(before::isActive).isPresent();
        if (trial.hasMocks() && !ranBefore) {
            return Optional.of("a mock may not be enough for what it turned on.");
        }
        return Optional.of("what it turned on may lack a setting.")
                .filter(unused -> !anyException
                        && !(isPlainly && (ranBefore || failure.beanProblem().isPresent())));
    }

    /** A whole application has no unlisted auto-configuration that could have defined the bean. */
    private Optional<String> doubtOfMissingBean(Finding.Kind kind) {
        boolean isWhole = trial.scenario().platform().isWholeApplication();
        if (kind != Finding.Kind.TOGGLE && FailureText.unlistedSource(run).isPresent()) {
            return Optional.of(
                    "an application may get the bean from an auto-configuration that the test does not list.");
        }
        return Optional.of("what it turned on needs a bean that the test does not provide.")
                .filter(unused ->
                        removedBean().isEmpty() && (trial.hasMocks() || !(isWhole || kind == Finding.Kind.WEB_TYPE)));
    }

    /** Only a whole application can be started without the starter and still show anything. */
    private Optional<String> causedByTheStarter() {
        boolean isAnothersNeed = failure.missingClass()
                .filter(missing ->
                        !missing.neededBy().isEmpty() && !missing.neededBy().startsWith("org.springframework."))
                .isPresent();
        return trial.scenario().platform().isWholeApplication()
                        && !trial.hasMocks()
                        && !isAnothersNeed
                        && trials.startsWithoutTheStarter(trial)
                ? culprits.behind(before.run())
                : Optional.empty();
    }
}
