package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.drivers.ProfileDriver;
import dev.conditiontest.internal.model.TypedCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The steps for an application: each of its profiles, and each flag that its own conditions read. */
final class ApplicationSteps {
    private static final String ACTIVE_PROFILES = "spring.profiles.active";

    private final Observation from;
    private final Observations seen;
    private final SwitchSteps switches;

    ApplicationSteps(Observation from, Observations seen) {
        this.from = from;
        this.seen = seen;
        this.switches = new SwitchSteps(from, seen);
    }

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        profiles().forEach(name -> steps.add(Step.of(new Change.Profile(name, keptProfiles()), "")));
        for (Step step : switches.ofOwnConditions()) {
            if (!(step.changes().get(0) instanceof Change.Profile)
                    && !step.changes().stream().allMatch(this::isAsInTheFiles)) {
                steps.add(step);
            }
        }
        return steps;
    }

    /** Those that a file, a condition or other code names, and that the unchanged test does not have. */
    private Set<String> profiles() {
        Set<String> names = new TreeSet<>(seen.code().applicationFiles().profiles());
        for (SeenCondition one : seen.conditionsIn(from)) {
            one.condition().as(TypedCondition.OnProfile.class).ifPresent(condition -> names.addAll(condition.names()));
        }
        for (Step step : switches.ofOwnCode()) {
            if (step.changes().get(0) instanceof Change.Profile profile && !ProfileDriver.isMadeUp(profile.name())) {
                names.add(profile.name());
            }
        }
        names.remove(ProfileDriver.DEFAULT);
        seen.baseline().environment().profiles().forEach(names::remove);
        return names;
    }

    /** A deployment's profile replaces the one that the application's own file activates. The test's stay. */
    private List<String> keptProfiles() {
        boolean isSetByAProperty =
                seen.code().scenario().profiles().isEmpty() && seen.isPinned(ACTIVE_PROFILES, seen.baseline());
        return isSetByAProperty ? seen.baseline().environment().profiles() : List.of();
    }

    private boolean isAsInTheFiles(Change change) {
        return change instanceof Change.Property property
                && from.environment().decidedByFiles().stream()
                        .anyMatch(set -> PropertyKey.uniform(set.key()).equals(PropertyKey.uniform(property.key()))
                                && set.value().equalsIgnoreCase(property.value()));
    }
}
