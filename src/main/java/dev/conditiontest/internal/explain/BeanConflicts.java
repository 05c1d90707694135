package dev.conditiontest.internal.explain;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.text.Names;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Explains a start that failed for several candidate beans, a name collision or a dependency cycle. */
final class BeanConflicts {

    private BeanConflicts() {}

    /** Empty for any other failure. */
    static String of(Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        if (!failure.cycle().isEmpty()) {
            return cycle(run, beansNamed(run, failure.cycle()));
        }
        if (failure.beanProblem().isEmpty()) {
            return "";
        }
        StartupFailure.BeanProblem problem = failure.beanProblem().get();
        return switch (problem.kind()) {
            case AMBIGUOUS -> severalCandidates(run, problem);
            case NAME_TAKEN -> nameCollision(run, problem);
            case MISSING, WRONG_TYPE -> "";
        };
    }

    private static String severalCandidates(Run run, StartupFailure.BeanProblem problem) {
        List<BeanFacts> beans = problem.candidates().isEmpty()
                ? run.beans().stream().filter(problem::isAbout).toList()
                : beansNamed(run, problem.candidates());
        String advice = listedByMistake(run, beans);
        if (advice.isEmpty() && anyIsOwn(run, beans)) {
            advice = "Give these beans conditions that exclude each other, such as @ConditionalOnMissingBean on a"
                    + " default, or make exactly one of them @Primary.";
        }
        return Words.paragraphs(
                "Spring cannot choose between these beans " + problem.selector().describe() + ":\n"
                        + BeanText.listing(run, beans),
                BeanText.definers(run, idsOf(beans)),
                advice);
    }

    /** Boot imports whatever a test lists, so a plain class becomes a bean under its full name. */
    private static String listedByMistake(Run run, List<BeanFacts> beans) {
        for (Root root : run.roots()) {
            boolean isListed = root.role() == Role.UNDER_TEST || root.role() == Role.SUPPORTING;
            boolean isCandidate = beans.stream().anyMatch(bean -> bean.name().equals(root.className()));
            if (isListed
                    && isCandidate
                    && run.isOwnCode(root.className())
                    && !run.lookups().isConfiguration(root.className())) {
                return root.subject().name()
                        + " is listed as an auto-configuration, but it is not a configuration class."
                        + " Listing it defines one more bean of it, so take it off the list.";
            }
        }
        return "";
    }

    private static String nameCollision(Run run, StartupFailure.BeanProblem problem) {
        Optional<BeanFacts> existing = run.bean(problem.name());
        List<String> ids = problem.candidates();
        Set<String> claims = new LinkedHashSet<>();
        for (String id : ids.stream()
                .sorted(Comparator.comparing(one -> !run.isOwnCode(Names.classOf(one))))
                .toList()) {
            claims.add(Names.withoutPackage(Names.classOf(id))
                    + id.substring(Names.classOf(id).length()));
        }
        existing.filter(bean -> !ids.contains(bean.subjectId())).ifPresent(bean -> claims.add(bean.source()));
        if (claims.size() < ids.size()) {
            // Namesakes in different packages.
            claims.clear();
            claims.addAll(ids);
        }
        boolean canBeChanged = ids.size() < 2 || ids.stream().anyMatch(id -> run.isOwnCode(Names.classOf(id)));
        return Words.paragraphs(
                "These define a bean named '" + problem.name() + "':\n  " + String.join("\n  ", claims),
                BeanText.definers(run, ids),
                canBeChanged ? "Give your bean another name, or give them conditions that exclude each other." : "");
    }

    private static String cycle(Run run, List<BeanFacts> beans) {
        StringBuilder circle = new StringBuilder("These beans form a dependency cycle:");
        for (int i = 0; i < beans.size(); i++) {
            circle.append("\n  ")
                    .append(beans.get(i))
                    .append(" needs '")
                    .append(beans.get((i + 1) % beans.size()).name())
                    .append("'");
        }
        return Words.paragraphs(
                circle.toString(),
                BeanText.definers(run, idsOf(beans)),
                anyIsOwn(run, beans)
                        ? "Remove one of your dependencies in it, or look that one up later, through an ObjectProvider."
                        : "");
    }

    private static List<BeanFacts> beansNamed(Run run, List<String> names) {
        return names.stream()
                .map(name -> run.bean(name).orElseGet(() -> BeanFacts.named(name)))
                .toList();
    }

    private static List<String> idsOf(List<BeanFacts> beans) {
        return beans.stream().map(BeanFacts::subjectId).toList();
    }

    private static boolean anyIsOwn(Run run, List<BeanFacts> beans) {
        return beans.stream().anyMatch(bean -> run.isOwnCode(bean.owner()));
    }
}
