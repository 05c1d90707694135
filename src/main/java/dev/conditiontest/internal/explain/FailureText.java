package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.MissingClass;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Optional;
import java.util.regex.Pattern;

/** Says why a context did not start. */
public final class FailureText {

    private static final Pattern MISSING_SETTING =
            Pattern.compile("(?:Could not resolve placeholder|Required key) '([^']+)'");

    private FailureText() {}

    public static String of(Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        String creating = failure.failingBean()
                .map(name -> "\n  while creating bean "
                        + run.bean(name).map(BeanFacts::toString).orElse("'" + name + "'"))
                .orElse("");
        String providers = failure.missingBean()
                .map(missing -> BeanText.inactiveSources(run, missing.selector()))
                .orElse("");
        return Words.paragraphs(
                causes(run) + creating,
                thrownConditions(run),
                failure.missingClass()
                        .map(missing -> missingClass(run, missing))
                        .orElse(""),
                providers.isEmpty() ? "" : "These could have defined the missing bean:\n\n" + providers,
                failure.missingBean()
                        .map(missing -> BeanText.nullBeans(run, missing.selector()))
                        .orElse(""),
                BeanConflicts.of(run),
                unlistedSource(run).orElse(""),
                RunText.classPath(run));
    }

    /** The root cause, and what a library has said about it on the way up. */
    public static String causes(Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        return "  " + failure.rootCause()
                + failure.explanations().stream()
                        .map(text -> "\n  reported as " + text)
                        .collect(joining());
    }

    /** Where a whole application would have got the bean or the setting for want of which the context failed. */
    public static Optional<String> unlistedSource(Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        return failure.missingBean()
                .flatMap(missing ->
                        run.lookups().unlistedSourceOfBean(missing.type().isEmpty() ? missing.name() : missing.type()))
                .or(() -> MISSING_SETTING
                        .matcher(failure.rootCause())
                        .results()
                        .findFirst()
                        .flatMap(key -> run.lookups().unlistedSourceOfSetting(key.group(1))));
    }

    private static String thrownConditions(Run run) {
        return run.subjects().stream()
                .flatMap(subject -> subject.conditions().stream()
                        .filter(condition -> condition.outcome() == Outcome.THREW)
                        .map(condition -> Names.withoutPackage(condition.conditionClass()) + ", the condition of "
                                + condition.annotation() + " on " + subject.name() + ", threw " + condition.message()))
                .collect(joining("\n"));
    }

    private static String missingClass(Run run, MissingClass missing) {
        String state = missing.className()
                + (missing.excluded() ? " is excluded from the class path" : " is not on the class path");
        return missing.neededBy().isEmpty()
                ? state + "."
                : state + ", and " + missing.neededBy() + " needs it.\n" + guardAdvice(run, missing);
    }

    private static String guardAdvice(Run run, MissingClass missing) {
        String guard = "@ConditionalOnClass(" + Names.withoutPackage(missing.className()) + ".class)";
        if (!run.isOwnCode(missing.neededBy())) {
            return "That class is in a library. Keep what it needs, or do without that part of the library.";
        }
        if (missing.use() == MissingClass.Use.ANNOTATION) {
            return "Spring reads every annotation of a class before its first condition, and loads each enum in them."
                    + " Take that annotation off, or have an ImportSelector name the class only where the library is"
                    + " present.";
        }
        if (run.failure().orElseThrow().failingBeans().isEmpty()
                && run.rootOf(Names.topLevel(missing.neededBy())).isEmpty()
                && run.rootOf(missing.neededBy()).isEmpty()
                && missing.use() == MissingClass.Use.CODE) {
            return "No condition can guard a class that is no bean. Have it ask ClassUtils.isPresent first, and move"
                    + " what needs the library into a class of its own.";
        }
        // A class that has the guard and still fails was judged by a condition that it does not get to see.
        boolean isGuarded = run.conditionsGuarding(missing.neededBy())
                .anyMatch(condition -> condition.declaration().is("ConditionalOnClass")
                        && condition.declaration().values("value", "name").contains(missing.className()));
        if (isMeantForItsAbsence(run, missing)) {
            return "Its conditions ask for that class to be absent, so it must not use the class.";
        }
        if (isGuarded) {
            return "Its " + guard
                    + " does not protect it, since Spring loads the class without asking. Move the guard to a"
                    + " @Configuration class that imports it.";
        }
        return (missing.use() == MissingClass.Use.SIGNATURE
                        ? "Spring reads every method and field of a class, lambdas too, so a condition on one method"
                                + " cannot protect it.\n"
                        : "")
                + "Guard the configuration class with " + guard
                + ", or move what needs the class into a nested @Configuration class with that guard.";
    }

    private static boolean isMeantForItsAbsence(Run run, MissingClass missing) {
        return run.conditionsGuarding(missing.neededBy())
                .flatMap(condition -> condition.as(TypedCondition.OnClass.class).stream())
                .anyMatch(classes -> !classes.wantsThem() && classes.names().contains(missing.className()));
    }
}
