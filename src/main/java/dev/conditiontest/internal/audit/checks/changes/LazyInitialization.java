package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** An application that initializes lazily must start too. */
public final class LazyInitialization extends VaryingCheck {
    public static final String KEY = "spring.main.lazy-initialization";
    private static final Pattern CREATED_ANYWAY = Pattern.compile(
            "org\\.springframework\\..*(LazyInitializationExcludeFilter|PostProcessor|Lifecycle|SmartInitializingSingleton)");

    public LazyInitialization() {
        super("lazy-initialization", Finding.Kind.TOGGLE);
    }

    /**
     * Little is created in such an application, so only a trial that uncovers a filter or a processor can fail anew.
     */
    @Override
    protected List<Step> steps(Observation from, Observations seen) {
        if (seen.isPinned(KEY, from)) {
            return List.of();
        }
        Change lazy = new Change.Property(KEY, "true");
        List<Step> steps = new ArrayList<>(List.of(Step.of(lazy, "")));
        for (SubjectNode subject : seen.uncoveredBy(from)) {
            if (from.beansOf(subject).stream()
                    .flatMap(bean -> bean.types().stream())
                    .anyMatch(CREATED_ANYWAY.asMatchPredicate())) {
                steps.add(Step.of(lazy, subject.id()));
            }
        }
        return steps;
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return StringUtils.capitalize(crash.changes()) + " the application fails to start. If " + crash.culpritName()
                + " defines a LazyInitializationExcludeFilter or a post-processor, make that method static:";
    }

    @Override
    protected boolean leadsOn() {
        return false;
    }
}
