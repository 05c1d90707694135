package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** Tells a conclusion as JUnit's dynamic tests. A finding fails its test, and what shows nothing is aborted. */
public final class AuditTestNodes {
    private final Conclusion conclusion;
    private final Results results;

    private AuditTestNodes(Conclusion conclusion) {
        this.conclusion = conclusion;
        this.results = conclusion.results();
    }

    public static Stream<DynamicNode> of(Conclusion conclusion) {
        List<DynamicNode> nodes = new ArrayList<>();
        if (conclusion.hasStarted()) {
            nodes.add(test(Conclusion.STARTS, "", ""));
            conclusion.results().tried().stream()
                    .collect(groupingBy(
                            one -> one.check().kind(),
                            TreeMap::new,
                            Collectors.mapping(new AuditTestNodes(conclusion)::test, Collectors.toList())))
                    .forEach((kind, tests) -> nodes.add(DynamicContainer.dynamicContainer(kind.name(), tests)));
            conclusion
                    .neverInEffect()
                    .forEach(idle -> nodes.add(test(
                            idle.name() + " is audited",
                            "",
                            "It was in effect in no trial that started"
                                    + (idle.below().isEmpty() ? "" : ", nor was " + String.join(" or ", idle.below()))
                                    + ":\n\n" + idle.why())));
            nodes.add(test(conclusion.summary(), "", ""));
        }
        conclusion.problems().forEach((name, problem) -> nodes.add(test(name, problem, "")));
        return nodes.stream();
    }

    @SuppressWarnings("ReferenceEquality") // Two trials can give equal faults.
    private DynamicTest test(Results.Tried trial) {
        List<Reported> faults = trial.faults().stream().filter(results::counts).toList();
        String failure = faults.stream()
                .filter(fault -> results.sameAs(fault).get(0) == fault
                        && conclusion.acceptanceOf(fault).isEmpty())
                .map(fault -> fault.kind() + " in " + fault.subject() + "\nTrial: " + trial.name() + "\nId: "
                        + fault.id() + "\n\n" + fault.message())
                .collect(joining("\n\n"));
        String doubt = faults.stream()
                .findFirst()
                .map(fault -> conclusion
                        .acceptanceOf(fault)
                        .map(reason -> "Accepted: " + reason)
                        .orElseGet(() -> sameAs(results.sameAs(fault).get(0).trialName())))
                .or(() -> trial.doubt()
                        .map(own -> results.inconclusive().stream()
                                .filter(first -> first != trial
                                        && first.doubt().orElseThrow().cause().equals(own.cause()))
                                .findFirst()
                                .map(first -> "Inconclusive. " + sameAs(first.name()))
                                .orElse("Inconclusive: " + Secrets.maskPatterns(own.why()))))
                .orElse("");
        return test(trial.name(), failure, doubt);
    }

    private static String sameAs(String trial) {
        return "The same cause as in \"" + trial + "\".";
    }

    private static DynamicTest test(String name, String failure, String doubt) {
        return DynamicTest.dynamicTest(name, () -> {
            if (!failure.isEmpty()) {
                throw new AssertionError(failure);
            }
            if (!doubt.isEmpty()) {
                Assumptions.abort(doubt);
            }
        });
    }
}
