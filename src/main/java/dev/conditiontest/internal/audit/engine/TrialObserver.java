package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.model.Run;

/** Is told of each trial that gave a run. */
public interface TrialObserver {
    void saw(String name, Trial trial, Run run);
}
