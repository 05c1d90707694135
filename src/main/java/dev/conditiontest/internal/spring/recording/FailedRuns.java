package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.Run;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.springframework.beans.factory.BeanCreationException;

/**
 * Finds the recording of a context that failed, of which Boot's runner keeps only the exception. Our own contexts say
 * which exception is theirs. A hand-built runner's cannot, and gets its recording only where no other can be meant.
 */
public final class FailedRuns {

    private static final Map<Throwable, Run> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());
    private static final ThreadLocal<Starting> STARTING = new ThreadLocal<>();

    /**
     * The context that this thread began last.
     *
     * @param isRepeat whether the same line had begun another before, which failed and which nobody asked about
     */
    private record Starting(Recorder recorder, List<StackTraceElement> callers, boolean isRepeat) {}

    private FailedRuns() {}

    public static void remember(Throwable failure, Run run) {
        KNOWN.put(failure, run);
    }

    public static void forgetStarting() {
        STARTING.remove();
    }

    static void starting(Recorder recorder) {
        Starting before = STARTING.get();
        List<StackTraceElement> callers = callersOfRunner(new Throwable());
        STARTING.set(new Starting(
                recorder, callers, before != null && before.callers().equals(callers)));
    }

    public static Optional<Run> find(Throwable failure, Function<Recorder, Run> reader) {
        Starting starting = STARTING.get();
        if (!KNOWN.containsKey(failure) && starting != null && isFailureOf(starting, failure)) {
            remember(failure, reader.apply(starting.recorder()));
            forgetStarting();
        }
        return Optional.ofNullable(KNOWN.get(failure));
    }

    private static boolean isFailureOf(Starting starting, Throwable failure) {
        boolean knowsTheBean = !(failure instanceof BeanCreationException creation)
                || creation.getBeanName() == null
                || starting.recorder().beanFactory().containsBean(creation.getBeanName());
        return knowsTheBean
                && starting.callers().equals(callersOfRunner(failure))
                && (!starting.isRepeat() || isInsideItsRun(starting));
    }

    private static boolean isInsideItsRun(Starting starting) {
        return starting.callers().equals(callersOfRunner(new Throwable()));
    }

    private static List<StackTraceElement> callersOfRunner(Throwable stack) {
        return Arrays.stream(stack.getStackTrace())
                .dropWhile(frame -> !frame.getMethodName().equals("consumeAssertableContext"))
                .skip(1)
                .toList();
    }
}
