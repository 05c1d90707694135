package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.util.StringUtils;

/**
 * Gives each property, profile and platform that the code under test read its other values, and switches off what it is
 * given.
 */
public final class Switches extends VaryingCheck {

    private static final int FIRST_WITH_VIRTUAL_THREADS = 21;

    public Switches() {
        super("switch", Finding.Kind.TOGGLE);
    }

    @Override
    protected List<Step> steps(Observation from, Observations seen) {
        List<Step> offered =
                seen.code().isApplication() ? new ApplicationSteps(from, seen).steps() : stepsForAStarter(from, seen);
        // Undoing an earlier change only leads back to where that trial came from.
        Set<String> changed = from.trial().changes().stream().map(Change::input).collect(toSet());
        List<Step> steps = new ArrayList<>();
        for (Step step : offered) {
            List<Change> free = step.changes().stream()
                    .filter(change -> !changed.contains(change.input()) && !isPinned(change, from, seen))
                    .toList();
            if (!free.isEmpty()) {
                steps.add(SwitchSteps.stepOf(free, step.reader(), step.priority()));
            }
        }
        return steps;
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        String changes = StringUtils.capitalize(crash.changes());
        if (crash.failure().missingBean().isEmpty()) {
            return changes + " the application fails to start:";
        }
        StartupFailure.BeanProblem missing = crash.failure().missingBean().get();
        if (seen.code().isApplication()) {
            return changes + " there is no " + missing.describe() + ", and " + crash.culpritName()
                    + " needs it. Define one for that case, or give " + crash.culpritName() + " the same condition.";
        }
        List<String> providersSwitches = switchesOfProviders(crash, seen.baseline());
        if (!providersSwitches.isEmpty()) {
            return changes + ", " + crash.culpritName() + " needs a " + missing.describe()
                    + " that is defined only with " + String.join(" or ", providersSwitches)
                    + ". Have it require that too, or add a @ConditionalOnBean.";
        }
        boolean wasThere = seen.all().stream()
                .anyMatch(where -> where.run().isActive(crash.culprit())
                        || where.run().beans().stream().anyMatch(missing::isAbout));
        return wasThere
                ? changes + " there is no " + missing.describe() + ", and " + crash.culpritName()
                        + " still needs it. Give it the same switch, or a @ConditionalOnBean."
                : changes + ", " + crash.culpritName() + " needs a " + missing.describe()
                        + " that nothing in the application defines. Define a default, or add a @ConditionalOnBean.";
    }

    private static List<Step> stepsForAStarter(Observation from, Observations seen) {
        SwitchSteps switches = new SwitchSteps(from, seen);
        List<Step> steps = new ArrayList<>(switches.ofOwnConditions());
        if (Runtime.version().feature() >= FIRST_WITH_VIRTUAL_THREADS) {
            steps.add(Step.of(new Change.Property("spring.threads.virtual.enabled", "true"), ""));
        }
        steps.addAll(switches.ofSupportingConditions());
        steps.addAll(switches.ofOwnCode());
        return steps;
    }

    /** What keeps the missing bean away, if that is not one of the trial's changes. */
    private static List<String> switchesOfProviders(Crash crash, Observation baseline) {
        StartupFailure.BeanProblem missing = crash.failure().missingBean().orElseThrow();
        if (baseline.run().beans().stream().anyMatch(missing::isAbout)) {
            return List.of();
        }
        Set<String> changed =
                crash.trial().changes().stream().map(Change::input).collect(toSet());
        List<String> switches = new ArrayList<>();
        for (SubjectNode provider : crash.run().sourcesOfMissingBean()) {
            for (ConditionNode guard : crash.run()
                    .conditionsGuarding(provider.id())
                    .filter(ConditionNode::mayHaveRefused)
                    .toList()) {
                guard.as(TypedCondition.OnProperty.class).stream()
                        .flatMap(named -> named.keys().stream())
                        .map(key -> new Change.Property(key, guard.declaration().matchingValue()))
                        .filter(change -> !changed.contains(change.input()))
                        .forEach(change -> switches.add(change.describe().replaceFirst("^with ", "")));
            }
        }
        return switches.stream().distinct().limit(2).toList();
    }

    private static boolean isPinned(Change change, Observation from, Observations seen) {
        if (change instanceof Change.Property property) {
            return seen.isPinned(property.key(), from)
                    || property.key().matches("spring\\.(config|profiles|main)\\..*");
        }
        return change instanceof Change.Profile profile
                ? from.environment().profiles().contains(profile.name())
                : seen.isPinned(Change.Platform.KEY, from);
    }
}
