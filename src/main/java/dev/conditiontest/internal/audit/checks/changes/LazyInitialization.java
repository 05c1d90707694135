package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An application that initializes lazily must start too. */
public final class LazyInitialization extends VaryingCheck {
    private static final String KEY = "spring.main.lazy-initialization";
    private static final Pattern CREATED_ANYWAY = Pattern.compile(
            "org\\.springframework\\..*(LazyInitializationExcludeFilter|PostProcessor|Lifecycle|SmartInitializingSingleton)");

    public LazyInitialization() {
        super("lazy-initialization", Finding.Kind.TOGGLE);
    }

    /**
     * Little is created in such an application, so only a trial that uncovers a filter or a processor can fail anew.
     */
    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        Stream<String> readers = from.trial().changes().isEmpty()
                ? Stream.of("")
                : from.uncovered().stream()
                        .filter(subject -> from.beansOf(subject).stream()
                                .flatMap(bean -> bean.types().stream())
                                .anyMatch(CREATED_ANYWAY.asMatchPredicate()))
                        .map(SubjectNode::id);
        return readers.filter(reader -> !seen.isPinned(KEY))
                .map(reader -> Step.of(new Change.Property(KEY, "true"), reader));
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return "With " + KEY + "=true the application fails to start. If " + crash.culpritName()
                + " defines a LazyInitializationExcludeFilter or a post-processor, make that method static:";
    }

    @Override
    protected boolean leadsOn() {
        return false;
    }
}
