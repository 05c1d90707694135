package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.declarations.ClassGraph;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.recording.Call;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Tells for which class Spring made each pass over a bean method. A call names only the class that declares it. */
final class MethodCalls {

    private final IdentityHashMap<DeclaredClass.BeanMethod, Map<String, List<Call>>> calls = new IdentityHashMap<>();

    /**
     * Shares the calls out.
     *
     * @param active the classes that took effect
     * @param recordedOwner gives the class of a pass after which the method defined its bean
     */
    MethodCalls(
            ClassGraph graph,
            Set<String> active,
            Map<String, List<Call>> bySource,
            LongFunction<Optional<String>> recordedOwner) {
        Map<String, Map<String, List<DeclaredClass.BeanMethod>>> overloads = new HashMap<>();
        for (DeclaredClass owner : graph.membersFirst(active)) {
            owner.methods().stream()
                    .filter(method -> method.conditions().stream().anyMatch(condition -> !condition.parsePhaseOnly()))
                    .forEach(method -> overloads
                            .computeIfAbsent(method.source(), key -> new LinkedHashMap<>())
                            .computeIfAbsent(owner.name(), key -> new ArrayList<>())
                            .add(method));
        }
        overloads.forEach((source, byOwner) -> share(bySource.getOrDefault(source, List.of()), byOwner, recordedOwner));
    }

    List<Call> of(DeclaredClass.BeanMethod method, String owner) {
        return calls.getOrDefault(method, Map.of()).getOrDefault(owner, List.of());
    }

    /**
     * For each class, Spring passes over all overloads in a row. A row that defined nothing goes to a class that is
     * left.
     */
    private void share(
            List<Call> observed,
            Map<String, List<DeclaredClass.BeanMethod>> byOwner,
            LongFunction<Optional<String>> recordedOwner) {
        List<List<Call>> passes = List.copyOf(observed.stream()
                .collect(Collectors.groupingBy(Call::pass, LinkedHashMap::new, Collectors.toList()))
                .values());
        int perRow = byOwner.values().iterator().next().size();
        Deque<List<List<Call>>> unclaimed = new ArrayDeque<>();
        for (int first = 0; first < passes.size(); first += perRow) {
            List<List<Call>> row = passes.subList(first, Math.min(passes.size(), first + perRow));
            row.stream()
                    .flatMap(pass -> recordedOwner.apply(pass.get(0).pass()).stream())
                    .filter(byOwner::containsKey)
                    .findFirst()
                    .ifPresentOrElse(
                            owner -> assign(row, owner, requireNonNull(byOwner.remove(owner))),
                            () -> unclaimed.add(row));
        }
        byOwner.forEach(
                (owner, methods) -> assign(unclaimed.isEmpty() ? List.of() : unclaimed.remove(), owner, methods));
    }

    private void assign(List<List<Call>> row, String owner, List<DeclaredClass.BeanMethod> methods) {
        for (int i = 0; i < Math.min(row.size(), methods.size()); i++) {
            calls.computeIfAbsent(methods.get(i), key -> new HashMap<>()).put(owner, row.get(i));
        }
    }
}
