package dev.conditiontest.internal.launch;

import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.WebType;

/** All that is recorded of the context of a trial. */
public record Recording(Run run, Wiring wiring, WebType webType, Activity activity, EnvironmentSnapshot environment) {}
