package dev.conditiontest.internal.spring.runs;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionCall;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.SecretCollector;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Conditional;

/** Joins the conditions that a subject declares with the calls that were observed for it. */
final class ConditionNodes {

    private final Declarations declarations;
    private final SecretCollector secrets;
    private final @Nullable BeanSearches searches;
    private final Predicate<String> isRecorded;

    /**
     * Creates the joiner.
     *
     * @param isRecorded tells by its class name whether a call of a condition would have been seen
     */
    ConditionNodes(
            Declarations declarations,
            SecretCollector secrets,
            @Nullable BeanSearches searches,
            Predicate<String> isRecorded) {
        this.declarations = declarations;
        this.secrets = secrets;
        this.searches = searches;
        this.isRecorded = isRecorded;
    }

    /** Those that ran come first, in that order. */
    List<ConditionNode> join(
            List<Declaration> declared,
            List<Call> calls,
            DeclaredClass.@Nullable BeanMethod method,
            Predicate<BeanFacts> isOwn) {
        // Boot's messages repeat the value that a condition wants.
        declared.stream()
                .filter(declaration -> declaration.isOnProperty()
                        && !declaration.value("havingValue").isEmpty())
                .forEach(declaration ->
                        declaration.propertyKeys().forEach(key -> secrets.learn(key, declaration.matchingValue())));
        Map<String, Call> deciding = new LinkedHashMap<>();
        calls.forEach(call -> deciding.put(call.conditionClass(), call));
        List<ConditionNode> nodes = new ArrayList<>();
        for (Call call : deciding.values()) {
            List<Declaration> siblings = declared.stream()
                    .filter(declaration -> declaration.conditionClass().equals(call.conditionClass()))
                    .sorted(Comparator.comparingInt(Verdicts::rank))
                    .toList();
            // A condition can be called with no annotation of its own here, by an import filter or another condition.
            List<Declaration> named = siblings.isEmpty() ? List.of(undeclared(call)) : siblings;
            named.forEach(declaration -> nodes.add(node(declaration, named, call, method, isOwn)));
        }
        boolean refused = nodes.stream().anyMatch(node -> node.callOutcome() == Outcome.DID_NOT_MATCH);
        for (Declaration declaration : declared) {
            if (!deciding.containsKey(declaration.conditionClass())) {
                nodes.add(uncalled(declaration, refused));
            }
        }
        return List.copyOf(nodes);
    }

    ConditionCall describe(Call call, List<Declaration> declared) {
        String annotation = declared.stream()
                .filter(declaration -> declaration.conditionClass().equals(call.conditionClass()))
                .map(Declaration::text)
                .distinct()
                .collect(joining(" "));
        return new ConditionCall(
                call.source(),
                annotation,
                call.conditionClass(),
                call.phase(),
                call.outcome(),
                secrets.secrets().mask(call.message()),
                masked(call.properties()));
    }

    private ConditionNode node(
            Declaration declaration,
            List<Declaration> siblings,
            Call call,
            DeclaredClass.@Nullable BeanMethod method,
            Predicate<BeanFacts> isOwn) {
        Verdicts.Share share = new Verdicts(siblings, call).of(declaration);
        Outcome outcome = share.outcome();
        String message = secrets.secrets().mask(share.message());
        if (outcome == Outcome.NOT_EVALUATED) {
            return new ConditionNode(
                    declaration,
                    outcome,
                    call.outcome(),
                    message,
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty(),
                    share.isUnread());
        }
        List<ReadProperty> properties = call.properties();
        if (declaration.isOnProperty() && siblings.size() > 1) {
            properties = properties.stream().filter(declaration::isAbout).toList();
        }
        Optional<BeanSearch> search = Optional.empty();
        Optional<String> searchFailure = Optional.empty();
        boolean hasVerdict = outcome != Outcome.THREW && outcome != Outcome.NOT_RECORDED;
        if (searches != null && declaration.isOnBean() && hasVerdict && call.phase() != Phase.IMPORT_FILTER) {
            try {
                search = Optional.of(searches.of(declaration, outcome, call, method, isOwn));
            } catch (ClassNotFoundException | RuntimeException | LinkageError failure) {
                // The outcome stands, but nobody may conclude that the condition saw every bean.
                searchFailure = Optional.of(secrets.secrets().mask(Causes.describe(Causes.root(failure))));
            }
        }
        return new ConditionNode(
                declaration,
                outcome,
                call.outcome(),
                message,
                masked(properties),
                members(call, isOwn),
                search,
                searchFailure,
                false);
    }

    private ConditionNode uncalled(Declaration declaration, boolean refused) {
        if (declaration.parsePhaseOnly()) {
            return ConditionNode.without(
                    declaration,
                    Outcome.NOT_EVALUATED,
                    "its phase is PARSE_CONFIGURATION, which a @Bean method never goes through",
                    true);
        }
        if (!isRecorded.test(declaration.conditionClass())) {
            return ConditionNode.without(
                    declaration, Outcome.NOT_RECORDED, "Boot's report has only SpringBootConditions", false);
        }
        return ConditionNode.without(
                declaration, Outcome.NOT_EVALUATED, refused ? "an earlier condition said no" : "", false);
    }

    private List<SubjectNode> members(Call call, Predicate<BeanFacts> isOwn) {
        List<SubjectNode> members = new ArrayList<>();
        call.members().stream()
                .collect(Collectors.groupingBy(Call::source, LinkedHashMap::new, Collectors.toList()))
                .forEach((member, calls) -> {
                    List<Declaration> declared = declarations
                            .of(member)
                            .map(DeclaredClass::conditions)
                            .orElse(List.of());
                    List<ConditionNode> conditions = join(declared, calls, null, isOwn);
                    Outcome outcome = Outcomes.refusal(conditions).orElse(Outcome.MATCHED);
                    members.add(new SubjectNode(
                            member, Optional.empty(), member, member, outcome, false, "", conditions, List.of()));
                });
        return List.copyOf(members);
    }

    private List<ReadProperty> masked(List<ReadProperty> properties) {
        return properties.stream()
                .map(read -> new ReadProperty(
                        read.key(),
                        read.value().map(value -> secrets.secrets().maskValue(read.key(), value)),
                        secrets.secrets().mask(read.origin())))
                .toList();
    }

    private static Declaration undeclared(Call call) {
        return Declaration.of(
                "@Conditional(" + Names.simple(call.conditionClass()) + ".class)",
                List.of(Conditional.class.getName()),
                call.conditionClass(),
                Map.of(),
                true,
                false);
    }
}
