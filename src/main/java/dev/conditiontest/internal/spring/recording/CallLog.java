package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The calls of one run in their order, and the order in which its beans were defined. */
public final class CallLog {

    private final List<Call> calls = new ArrayList<>();
    private final Deque<List<Call>> openCalls = new ArrayDeque<>();
    private final Map<String, Integer> definitionOrder = new HashMap<>();
    private long pass;
    private Phase phase = Phase.REGISTER_BEAN;

    /** Starts a new pass unless the stand-in with this serial already existed when the current one began. */
    void enterPass(long serial, Supplier<Phase> phaseOfPass) {
        if (serial > pass) {
            pass = StandIn.lastSerial();
            phase = phaseOfPass.get();
        }
    }

    void open() {
        openCalls.push(new ArrayList<>());
    }

    void close(String source, String conditionClass, Outcome outcome, String message, List<ReadProperty> properties) {
        List<Call> members = List.copyOf(openCalls.pop());
        (openCalls.isEmpty() ? calls : openCalls.element())
                .add(new Call(
                        source,
                        conditionClass,
                        phase,
                        outcome,
                        message,
                        properties,
                        pass,
                        definitionOrder.size(),
                        members));
    }

    /** New definitions stand at the end, so only the tail needs to be looked at. */
    void noteDefinitions(String[] names) {
        int firstNew = names.length;
        while (firstNew > 0 && !definitionOrder.containsKey(names[firstNew - 1])) {
            firstNew--;
        }
        for (int i = firstNew; i < names.length; i++) {
            definitionOrder.put(names[i], definitionOrder.size());
        }
    }

    public boolean wasDefinedBefore(String beanName, Call call) {
        return definitionOrder.getOrDefault(beanName, Integer.MAX_VALUE) < call.definitions();
    }

    public List<Call> calls() {
        return calls;
    }
}
