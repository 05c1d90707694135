package dev.conditiontest.internal.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The operand stack and the local variables at one point of a method, with origins in place of values. As in the JVM, a
 * {@code long} or a {@code double} takes two slots. The lower one has the origins.
 */
final class OperandStack {

    private final List<Set<Origin>> slots = new ArrayList<>();
    private final Map<Integer, Set<Origin>> variables = new HashMap<>();

    OperandStack copy() {
        OperandStack copy = new OperandStack();
        copy.slots.addAll(slots);
        copy.variables.putAll(variables);
        return copy;
    }

    /** Where two branches meet, a value may come from either. */
    void merge(OperandStack other) {
        for (int index = 0; index < Math.min(slots.size(), other.slots.size()); index++) {
            slots.set(index, union(slots.get(index), other.slots.get(index)));
        }
        other.variables.forEach((index, origins) -> variables.merge(index, origins, OperandStack::union));
    }

    void push(Set<Origin> origins, int size) {
        for (int slot = 0; slot < size; slot++) {
            slots.add(slot == 0 ? origins : Set.of());
        }
    }

    /** Gives the origins of all the slots that it takes off. */
    Set<Origin> pop(int size) {
        Set<Origin> origins = Set.of();
        for (int slot = 0; slot < size && !slots.isEmpty(); slot++) {
            origins = union(slots.remove(slots.size() - 1), origins);
        }
        return origins;
    }

    /** Copies the top slots, and puts the copy below that many further ones. */
    void duplicate(int size, int below) {
        if (slots.size() >= size + below) {
            slots.addAll(slots.size() - size - below, List.copyOf(slots.subList(slots.size() - size, slots.size())));
        }
    }

    /** An array stands for its elements too, so every copy of it on the stack gets their origins. */
    @SuppressWarnings("ReferenceEquality") // Only a copy of the slot is the same array.
    void addElement(Set<Origin> array, Set<Origin> element) {
        Set<Origin> filled = union(array, element);
        slots.replaceAll(slot -> slot == array && !array.isEmpty() ? filled : slot);
    }

    Set<Origin> variable(int index) {
        return variables.getOrDefault(index, Set.of());
    }

    void setVariable(int index, Set<Origin> origins) {
        variables.put(index, origins);
    }

    void clearSlots() {
        slots.clear();
    }

    private static Set<Origin> union(Set<Origin> one, Set<Origin> other) {
        if (one.containsAll(other)) {
            return one;
        }
        Set<Origin> both = new LinkedHashSet<>(one);
        both.addAll(other);
        return both;
    }
}
