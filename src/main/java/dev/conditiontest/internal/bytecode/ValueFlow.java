package dev.conditiontest.internal.bytecode;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Follows values through some methods: into the methods that they are passed to, into fields, and back to callers. A
 * call of the JDK, such as {@code trim()}, passes its arguments on to its result.
 */
public final class ValueFlow {

    private static final List<String> UTILITY_PACKAGES = List.of(
            "java.",
            "kotlin.",
            "org.springframework.util.",
            "org.springframework.core.",
            "org.springframework.boot.context.properties.bind.");

    private static final Pattern COLLECTION_FACTORY =
            Pattern.compile("of|asList|copyOf|listOf|setOf|singleton.*|unmodifiable.*");

    private final Bytecode bytecode;
    private final Set<String> owners;
    private final Map<Origin, Set<Origin>> successors = new HashMap<>();
    private final Map<Origin, List<Invocation>> receivers = new HashMap<>();
    private final Map<Member, Set<Origin>> written = new HashMap<>();
    private final Set<Origin> decisive = new HashSet<>();

    public ValueFlow(Bytecode bytecode, Collection<MethodModel> methods) {
        this.bytecode = bytecode;
        this.owners = methods.stream().map(method -> method.member().owner()).collect(toSet());
        Set<Member> followed = methods.stream().map(MethodModel::member).collect(toSet());
        for (MethodModel method : methods) {
            method.calls().forEach(call -> addCall(call, followed));
            method.writes().forEach(this::addWrite);
            method.decisive().forEach(origin -> decisive.add(declared(origin)));
        }
    }

    /** The sources, and every parameter, field and result that may get their value. */
    public Set<Origin> from(Collection<? extends Origin> sources) {
        List<Origin> starts = sources.stream().map(this::declared).toList();
        return Reachable.from(starts, origin -> successors.getOrDefault(origin, Set.of()));
    }

    /** The calls that get one of these values as their receiver or as an argument. */
    public Set<Invocation> callsThatGet(Set<Origin> values) {
        Set<Invocation> calls = new LinkedHashSet<>();
        values.forEach(origin -> calls.addAll(receivers.getOrDefault(origin, List.of())));
        return calls;
    }

    /** Whether a method branches on one of these values. */
    public boolean decidesABranch(Set<Origin> values) {
        return !Collections.disjoint(values, decisive);
    }

    /** The strings that a value is, or holds: those of {@code Set.of("a", "b")} count, also by way of a field. */
    public Set<String> stringsIn(Set<Origin> value) {
        return MethodModel.stringsIn(Reachable.from(value, this::partsOf));
    }

    private Set<Origin> partsOf(Origin origin) {
        if (origin instanceof Origin.FieldValue value) {
            return written.getOrDefault(declarationOf(value.field()), Set.of());
        }
        return origin instanceof Origin.Result result
                        && COLLECTION_FACTORY
                                .matcher(result.call().target().name())
                                .matches()
                ? result.call().inputs()
                : Set.of();
    }

    private void addCall(Invocation call, Set<Member> followed) {
        Optional<MethodModel> callee = owners.contains(call.target().owner())
                ? bytecode.method(call.target()).filter(found -> followed.contains(found.member()))
                : Optional.empty();
        for (int position = 0; position < call.arguments().size(); position++) {
            for (Origin argument : call.arguments().get(position)) {
                receivers
                        .computeIfAbsent(declared(argument), key -> new ArrayList<>())
                        .add(call);
                if (callee.isPresent()) {
                    connect(argument, new Origin.Parameter(callee.get().member(), position));
                } else if (isUtility(call)) {
                    connect(argument, new Origin.Result(call));
                }
            }
        }
        callee.ifPresent(method -> method.returned().forEach(origin -> connect(origin, new Origin.Result(call))));
    }

    private void addWrite(Member field, Set<Origin> value) {
        written.computeIfAbsent(declarationOf(field), key -> new LinkedHashSet<>())
                .addAll(value);
        value.forEach(origin -> connect(origin, new Origin.FieldValue(field)));
    }

    private void connect(Origin from, Origin to) {
        successors.computeIfAbsent(declared(from), key -> new LinkedHashSet<>()).add(declared(to));
    }

    private Origin declared(Origin origin) {
        return origin instanceof Origin.FieldValue value ? new Origin.FieldValue(declarationOf(value.field())) : origin;
    }

    /** A subclass names an inherited field as its own. */
    private Member declarationOf(Member field) {
        return owners.contains(field.owner()) ? bytecode.declarationOf(field) : field;
    }

    private static boolean isUtility(Invocation call) {
        return UTILITY_PACKAGES.stream().anyMatch(call.target().owner()::startsWith);
    }
}
