package dev.conditiontest.internal.text;

import java.util.List;

/** Runs clean-up steps as JUnit does: a step that fails does not keep the others from running. */
public final class Cleanups {

    private Cleanups() {}

    /** Throws the first failure at the end, with the later ones suppressed in it. */
    public static void runAll(List<Runnable> steps) {
        for (int i = 0; i < steps.size(); i++) {
            try {
                steps.get(i).run();
            } catch (Throwable first) {
                runAllAfter(first, steps.subList(i + 1, steps.size()));
                throw first;
            }
        }
    }

    private static void runAllAfter(Throwable first, List<Runnable> steps) {
        for (Runnable step : steps) {
            try {
                step.run();
            } catch (Throwable later) {
                if (!later.equals(first)) {
                    first.addSuppressed(later);
                }
            }
        }
    }
}
