package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Thrown;
import java.util.List;
import java.util.Optional;

/**
 * Compares a crash with a control trial. Only a control that gets further is evidence: any change can break something
 * sooner.
 */
enum Progress {
    FAILS_SOONER,
    FAILS_ALIKE,
    GETS_FURTHER,
    /** The control has no result, as when it timed out. */
    UNKNOWN;

    static Progress of(Recording crash, TrialResult control, CodeUnderTest code) {
        Optional<Recording> recording = control.recordingIfAny();
        if (recording.isEmpty()) {
            return UNKNOWN;
        }
        Recording after = recording.get();
        if (after.run().failure().isEmpty()) {
            return GETS_FURTHER;
        }
        StartupFailure first = crash.run().failure().orElseThrow();
        StartupFailure second = after.run().failure().orElseThrow();
        if (!first.failingBean().equals(second.failingBean())) {
            return byBeans(crash, after);
        }
        Progress byLines = byLines(
                new FaultLocator(crash.run(), code).ownFrames(), new FaultLocator(after.run(), code).ownFrames());
        return byLines == FAILS_ALIKE && !wordingOf(first.root()).equals(wordingOf(second.root()))
                ? GETS_FURTHER
                : byLines;
    }

    /** Spring creates beans in the same order each time. */
    private static Progress byBeans(Recording before, Recording after) {
        StartupFailure first = before.run().failure().orElseThrow();
        if (first.failingBean().filter(after.activity().created()::contains).isPresent()) {
            return GETS_FURTHER;
        }
        boolean failsInALaterBean = after.run()
                .failure()
                .orElseThrow()
                .failingBean()
                .filter(bean -> !before.activity().created().contains(bean)
                        && !first.failingBeans().contains(bean))
                .isPresent();
        return failsInALaterBean ? GETS_FURTHER : FAILS_SOONER;
    }

    /** From the outermost frame inwards, up to the first that differs. */
    private static Progress byLines(List<StackTraceElement> before, List<StackTraceElement> after) {
        for (int depth = 1; depth <= Math.min(before.size(), after.size()); depth++) {
            StackTraceElement first = before.get(before.size() - depth);
            StackTraceElement second = after.get(after.size() - depth);
            if (!first.equals(second)) {
                boolean isSameMethod = first.getMethodName().equals(second.getMethodName());
                return isSameMethod && second.getLineNumber() < first.getLineNumber() ? FAILS_SOONER : GETS_FURTHER;
            }
        }
        // With no frame of its own, the bean failed before its code was called, as when a parameter cannot be
        // converted.
        return after.isEmpty() && !before.isEmpty() ? FAILS_SOONER : FAILS_ALIKE;
    }

    /** Hash codes, counters and the names of generated classes differ from trial to trial. */
    private static String wordingOf(Thrown thrown) {
        return thrown.type()
                + thrown.message().replaceAll("@\\p{XDigit}+|0x\\p{XDigit}+|\\$MockitoMock\\$\\w+|\\d+", "");
    }
}
