package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Gives the application a bean of each type that the code under test asked for, and then a second, primary one. */
public final class GivenBean extends VaryingCheck {

    public GivenBean() {
        super("given-bean", Finding.Kind.BACK_OFF);
    }

    @Override
    protected List<Step> steps(Observation from, Observations seen) {
        List<Step> steps = new ArrayList<>();
        for (SeenCondition one : seen.conditionsIn(from)) {
            // A default's own condition is the own-bean check's.
            if (one.condition().search().isPresent()
                    && (one.isMember() || !one.condition().backsOff())) {
                steps.addAll(forCondition(one, seen));
            }
        }
        for (Activity.BeanRequest request : from.activity().requests()) {
            seen.readerOf(request.asker(), from)
                    .ifPresent(reader -> steps.addAll(forRequest(request, reader, from, seen)));
        }
        steps.removeIf(
                step -> !Collections.disjoint(step.changes(), from.trial().changes()));
        return steps;
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        String fix = crash.failure()
                .missingBean()
                .map(missing -> ". " + crash.culpritName() + " also needs a " + missing.describe()
                        + ". Name that in its condition too, or define a default")
                .orElse("");
        return "An application " + crash.changes() + " fails to start" + fix + ":";
    }

    private static List<Step> forRequest(
            Activity.BeanRequest request, String reader, Observation from, Observations seen) {
        if (!seen.code().canMock(request.type()) || seen.code().isProperties(request.type())) {
            return List.of();
        }
        if (request.found() == 0) {
            return List.of(
                    give(List.of(seen.beans().ofType(request.type())), reader).further());
        }
        return request.found() == 1
                ? givenAlready(from, request.type()).stream()
                        .map(bean -> primary(bean, reader))
                        .toList()
                : List.of();
    }

    private static List<Step> forCondition(SeenCondition one, Observations seen) {
        TypedCondition.OnBean wanted =
                one.condition().as(TypedCondition.OnBean.class).orElseThrow();
        List<String> unmet = one.condition().search().orElseThrow().unmet();
        if (!unmet.isEmpty()) {
            return giveWhatIsUnmet(one, wanted, unmet, seen).stream().toList();
        }
        List<Step> steps = new ArrayList<>();
        for (String type : one.searchedTypes()) {
            if (seen.code().canMock(type)
                    && !seen.code().isOneOfAKind(type)
                    && one.where().hasOnlyOne(type)) {
                Change.Bean own = seen.beans().ofType(type);
                boolean spoilsASingleCandidate = wanted.wanted() == TypedCondition.Wanted.ONE
                        && givenAlready(one.where(), type).isEmpty();
                steps.add(
                        spoilsASingleCandidate
                                ? give(List.of(own), one.subject().id()).further()
                                : primary(own, one.subject().id()));
            }
        }
        return steps;
    }

    private static Optional<Step> giveWhatIsUnmet(
            SeenCondition one, TypedCondition.OnBean wanted, List<String> unmet, Observations seen) {
        List<Change.Bean> beans = new ArrayList<>();
        for (String typeOrName : unmet) {
            if (wanted.names().contains(typeOrName)) {
                beans.add(seen.beans().forName(one.subject(), wanted, typeOrName));
            } else if (seen.code().canName(typeOrName)) {
                beans.add(seen.beans().forType(one.subject(), wanted, typeOrName));
            } else {
                return Optional.empty();
            }
        }
        Step step = give(beans, one.subject().id());
        return Optional.of(
                one.condition().backsOff() || seen.wasActive(one.subject().id()) ? step.further() : step);
    }

    private static List<Change.Bean> givenAlready(Observation where, String type) {
        return where.trial().all(Change.Bean.class).stream()
                .filter(bean ->
                        bean.type().equals(type) && bean.role() == Change.Bean.Role.PLAIN && !bean.isWantedByName())
                .toList();
    }

    private static Step primary(Change.Bean like, String reader) {
        return Step.of(like.as(Change.Bean.Role.PRIMARY), reader).further();
    }

    private static Step give(List<Change.Bean> beans, String reader) {
        String names = beans.stream()
                .map(bean -> bean.isWantedByName() ? bean.name() : Names.simple(bean.type()))
                .collect(joining(", "));
        return new Step("with a bean for " + names, List.copyOf(beans), reader, Step.Priority.ESSENTIAL);
    }
}
