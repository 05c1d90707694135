package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.Words;
import java.util.List;

/** Finds out whether a failure comes of what an earlier trial left behind, by repeating a trial that started before. */
final class Leftovers {

    private final Observations seen;
    private final TrialEngine engine;

    /** What the repetition shows. */
    enum State {
        /** It still starts. */
        CLEAN,
        /** It failed, but what was left has been removed or can be avoided. */
        REPAIRED,
        /** It fails, but the unchanged test does not. */
        UNREPEATABLE
    }

    Leftovers(Observations seen, TrialEngine engine) {
        this.seen = seen;
        this.engine = engine;
    }

    /**
     * Repeats the trial.
     *
     * @throws SpoiledJvmException if the unchanged test no longer starts either
     */
    State check(Trial startedBefore) {
        TrialResult again = engine.repeat(startedBefore);
        if (again instanceof TrialResult.Started) {
            return State.CLEAN;
        }
        // A library's static field is new in a new class loader.
        if (again instanceof TrialResult.Crashed crashed
                && !isOutOfMemory(crashed)
                && engine.runAsReference(startedBefore) instanceof TrialResult.Started) {
            engine.distrust(crashed);
            return State.REPAIRED;
        }
        List<String> threads = engine.endLeftoverThreads(seen.code()::owns);
        if (!threads.isEmpty() && engine.repeat(startedBefore) instanceof TrialResult.Started) {
            return State.REPAIRED;
        }
        Trial unchanged = seen.baseline().trial();
        if (!startedBefore.equals(unchanged) && engine.repeat(unchanged) instanceof TrialResult.Started) {
            return State.UNREPEATABLE;
        }
        throw new SpoiledJvmException(Words.paragraphs(
                "The test's own configuration started at first, and no longer does. A trial has left something behind in the JVM,"
                        + " such as a port, a lock or memory, so the audit cannot go on:",
                again instanceof TrialResult.Crashed crashed
                        ? FailureText.causes(crashed.run())
                        : "  It does not finish.",
                threads.isEmpty()
                        ? ""
                        : "These threads of the code under test outlived their contexts: " + String.join(", ", threads)
                                + ".",
                "Have the bean release what it holds when its context closes, in a destroy method. Or set the"
                        + " property that switches"
                        + " it off, or that gives it a random port, in the test."));
    }

    private static boolean isOutOfMemory(TrialResult.Crashed crashed) {
        return crashed.failure().root().is(OutOfMemoryError.class.getName());
    }
}
