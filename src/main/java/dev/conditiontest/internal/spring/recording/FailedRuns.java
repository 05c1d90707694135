package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.Run;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;

/** Finds the recording of a context that failed. Boot's runner keeps only the exception of such a context. */
public final class FailedRuns {

    private static final Map<Throwable, Run> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());
    private static final ThreadLocal<Starting> STARTING = new ThreadLocal<>();

    private record Starting(Recorder recorder, Throwable stack) {}

    private FailedRuns() {}

    public static void remember(Throwable failure, Run run) {
        KNOWN.put(failure, run);
        forgetStarting();
    }

    public static void forgetStarting() {
        STARTING.remove();
    }

    static void starting(Recorder recorder) {
        STARTING.set(new Starting(recorder, new Throwable()));
    }

    public static Optional<Run> find(Throwable failure, Function<Recorder, Run> reader) {
        Starting starting = STARTING.get();
        // The recorder that this thread started last may belong to an earlier failure that nobody asked about.
        if (!KNOWN.containsKey(failure)
                && starting != null
                && callersOfRunner(starting.stack()).equals(callersOfRunner(failure))) {
            remember(failure, reader.apply(starting.recorder()));
        }
        return Optional.ofNullable(KNOWN.get(failure));
    }

    private static List<StackTraceElement> callersOfRunner(Throwable stack) {
        return Arrays.stream(stack.getStackTrace())
                .dropWhile(frame -> !frame.getMethodName().equals("createAssertableContext"))
                .toList();
    }
}
