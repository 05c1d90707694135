package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import java.util.Optional;

/**
 * What a trial comes to. With neither a fault nor a doubt, it started or was not run.
 *
 * @param result of the trial, which may have been run again
 * @param decisive the fewest of its changes that end in the same way
 * @param fault the crash of those changes, if the code under test has no excuse for it
 */
public record Judgement(
        TrialResult result, Trial decisive, Optional<Crash> fault, Optional<Verdict.Inconclusive> doubt) {

    static Judgement doubting(TrialResult result, Trial decisive, Verdict.Inconclusive doubt) {
        return new Judgement(result, decisive, Optional.empty(), Optional.of(doubt));
    }
}
