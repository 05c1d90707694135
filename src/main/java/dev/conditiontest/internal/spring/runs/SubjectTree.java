package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.ClassGraph;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Gives each class and bean method of a run its outcome, and the reason for it. */
final class SubjectTree {

    /**
     * What is known of the run as a whole.
     *
     * @param skipped the reasons for which classes were left out before anything read them
     * @param importedUnchecked the auto-configurations that Spring was given and called no condition on
     * @param unexplained the reason for a class that is not active although each of its conditions matched or never ran
     */
    record Circumstances(
            Map<String, String> skipped, Set<String> importedUnchecked, boolean failed, String unexplained) {}

    private static final String FAILED_FIRST = "start-up failed first";

    private final ClassGraph graph;
    private final BeanIndex beans;
    private final ConditionNodes conditionNodes;
    private final Circumstances circumstances;
    private final Map<String, List<Call>> callsBySource;
    private final MethodCalls methodCalls;
    private final Map<String, List<ConditionNode>> classConditions = new HashMap<>();
    private final Map<String, SubjectNode> built = new HashMap<>();

    SubjectTree(
            ClassGraph graph,
            BeanIndex beans,
            List<Call> calls,
            LongFunction<Optional<String>> recordedOwner,
            ConditionNodes conditionNodes,
            Circumstances circumstances) {
        this.graph = graph;
        this.beans = beans;
        this.conditionNodes = conditionNodes;
        this.circumstances = circumstances;
        this.callsBySource = calls.stream().collect(Collectors.groupingBy(Call::source));
        this.methodCalls = new MethodCalls(graph, beans.classes(), callsBySource, recordedOwner);
    }

    SubjectNode classNode(String className) {
        SubjectNode node = built.get(className);
        if (node == null) {
            node = buildClass(graph.get(className));
            built.put(className, node);
        }
        return node;
    }

    private SubjectNode buildClass(DeclaredClass type) {
        String name = type.name();
        List<ConditionNode> conditions = conditionsOf(name);
        List<SubjectNode> members = new ArrayList<>();
        Outcome outcome;
        String reason = "";
        if (isActive(name)) {
            outcome = Outcomes.ofDefined(conditions);
            if (outcome == Outcome.UNCHECKED && circumstances.failed() && !type.isStrategy()) {
                reason = FAILED_FIRST;
            } else if (outcome == Outcome.UNCHECKED && !type.isStrategy()) {
                conditions = conditions.stream().map(SubjectTree::passedOver).toList();
            }
        } else {
            Optional<String> skipped =
                    Optional.ofNullable(circumstances.skipped().get(name)).or(() -> skippedParent(name));
            outcome = Outcomes.refusal(conditions)
                    .orElse(
                            skipped.isEmpty() && Outcomes.any(conditions, Outcome.NOT_RECORDED)
                                    ? Outcome.NOT_RECORDED
                                    : Outcome.NOT_EVALUATED);
            if (outcome == Outcome.NOT_EVALUATED) {
                // Spring forgets who selected a class once it has skipped the selecting one.
                boolean parsed = callsOf(name).stream().anyMatch(call -> call.phase() == Phase.PARSE_CONFIGURATION);
                reason = skipped.orElse(
                        circumstances.failed()
                                ? FAILED_FIRST
                                : parsed ? "the class that selected it was skipped" : circumstances.unexplained());
            }
        }
        graph.childrenOf(name).forEach(child -> members.add(classNode(child)));
        for (DeclaredClass.BeanMethod method :
                type.isStrategy() ? List.<DeclaredClass.BeanMethod>of() : type.methods()) {
            members.add(buildMethod(type, method));
        }
        return new SubjectNode(
                name, Optional.empty(), name, name, outcome, isActive(name), reason, conditions, List.copyOf(members));
    }

    private SubjectNode buildMethod(DeclaredClass owner, DeclaredClass.BeanMethod method) {
        List<Call> calls = methodCalls.of(method, owner.name());
        List<ConditionNode> conditions = conditionNodes.join(
                method.conditions(),
                calls,
                method,
                bean -> bean.owner().equals(owner.name()) && bean.method().equals(method.name()));
        Optional<Outcome> refusal = Outcomes.refusal(conditions);
        boolean defines = beans.defines(owner.name(), method);
        boolean active = refusal.isEmpty() && defines;
        Outcome outcome = Outcome.NOT_EVALUATED;
        String reason = "";
        if (active || refusal.isPresent()) {
            outcome = Outcomes.ofDefined(conditions);
        } else if (!isActive(owner.name())) {
            reason = "its class " + Names.withoutPackage(owner.name()) + " " + fateOf(owner.name());
        } else if (hasRefusedNamesake(owner, method)) {
            outcome = Outcome.OVERRIDDEN;
            reason =
                    "another method of that name did not match, and Spring then skips them all. Give each a name of its own";
        } else if (circumstances.failed()) {
            reason = FAILED_FIRST;
        } else if (Outcomes.any(conditions, Outcome.NOT_RECORDED)) {
            outcome = Outcome.NOT_RECORDED;
        } else if (calls.isEmpty() && !method.conditions().isEmpty()) {
            reason = "Spring processed the method for another class that inherits it";
        } else {
            outcome = Outcome.OVERRIDDEN;
            reason = beans.all().stream()
                    .filter(bean ->
                            bean.name().equals(method.name()) || bean.method().equals(method.name()))
                    .findFirst()
                    .map(bean -> "bean " + bean + " took its place")
                    .orElse("its definition was replaced or removed");
        }
        return new SubjectNode(
                owner.name(),
                Optional.of(method.name()),
                method.declaringClass(),
                method.returnType(),
                outcome,
                active,
                reason,
                conditions,
                List.of());
    }

    private boolean hasRefusedNamesake(DeclaredClass owner, DeclaredClass.BeanMethod method) {
        return owner.methods().stream()
                .filter(other -> other.name().equals(method.name())
                        && other.declaringClass().equals(method.declaringClass()))
                .anyMatch(other -> methodCalls.of(other, owner.name()).stream()
                        .anyMatch(call -> call.outcome() == Outcome.DID_NOT_MATCH));
    }

    private List<ConditionNode> conditionsOf(String className) {
        List<ConditionNode> conditions = classConditions.get(className);
        if (conditions == null) {
            DeclaredClass type = graph.get(className);
            conditions = type.isStrategy() && callsOf(className).isEmpty()
                    ? type.conditions().stream()
                            .map(declaration -> ConditionNode.without(
                                    declaration,
                                    Outcome.NOT_EVALUATED,
                                    "Spring calls an import selector or registrar without checking its conditions",
                                    true))
                            .toList()
                    : conditionNodes.join(
                            type.conditions(),
                            callsOf(className),
                            null,
                            bean -> graph.reaches(className, bean.owner()));
            classConditions.put(className, conditions);
        }
        return conditions;
    }

    /** A registrar or selector has no definition of its own, unless a scan has found it. */
    private boolean isActive(String className) {
        return beans.classes().contains(className)
                || (graph.get(className).isStrategy()
                        && (circumstances.importedUnchecked().contains(className)
                                || graph.parentsOf(className).stream().anyMatch(this::isActive)));
    }

    private Optional<String> skippedParent(String className) {
        Set<String> parents = graph.parentsOf(className);
        if (graph.roots().contains(className) || parents.stream().anyMatch(this::isActive)) {
            return Optional.empty();
        }
        return parents.stream()
                .findFirst()
                .map(parent -> (className.startsWith(parent + "$") ? "its enclosing class " : "its importing class ")
                        + Names.withoutPackage(parent) + " " + fateOf(parent));
    }

    private String fateOf(String inactiveClass) {
        return Outcomes.any(conditionsOf(inactiveClass), Outcome.DID_NOT_MATCH) ? "did not match" : "was skipped";
    }

    private List<Call> callsOf(String source) {
        return callsBySource.getOrDefault(source, List.of());
    }

    private static ConditionNode passedOver(ConditionNode condition) {
        return condition.callOutcome() != Outcome.NOT_EVALUATED
                ? condition
                : ConditionNode.without(
                        condition.declaration(),
                        Outcome.NOT_EVALUATED,
                        condition.declaration().isOnClass()
                                ? "the class was registered by reflection, which drops an annotation that names an absent class"
                                : "the class was registered in a way that skips this condition's phase",
                        true);
    }
}
