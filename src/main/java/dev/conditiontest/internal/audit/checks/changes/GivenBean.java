package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.annotation.MergedAnnotations;

/** Gives the application a bean of each type that the code under test asked for, and then a second, primary one. */
public final class GivenBean extends VaryingCheck {
    public GivenBean() {
        super("given-bean", Finding.Kind.BACK_OFF);
    }

    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        Stream<Step> lookedUp = from.activity().requests().stream()
                .flatMap(request -> seen.readerOf(request.asker(), from).stream()
                        .filter(reader -> seen.code().canMock(request.type())
                                && !seen.code().isProperties(request.type()))
                        .flatMap(reader -> request.found() == 0
                                ? Stream.of(give(List.of(seen.ownBean(request.type())), reader)
                                        .asExtra())
                                : givenAlready(from, request.type())
                                        .filter(bean -> request.found() == 1)
                                        .map(bean -> primary(bean, reader))));
        return Stream.concat(
                        seen.conditionsIn(from)
                                .filter(one -> one.condition().search().isPresent())
                                .flatMap(one -> forCondition(one, seen)),
                        lookedUp)
                .filter(step ->
                        Collections.disjoint(step.changes(), from.trial().changes()));
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return "An application "
                + crash.trial().all(Change.Bean.class).map(Change::describe).collect(joining(" and "))
                + " fails to start"
                + crash.failure()
                        .missingBean()
                        .map(missing -> ". " + crash.culpritName() + " also needs a " + missing.describe()
                                + ". Name that in its condition too, or define a default")
                        .orElse("")
                + ":";
    }

    private static Stream<Step> forCondition(SeenCondition one, Observations seen) {
        TypedCondition.OnBean wanted =
                one.condition().as(TypedCondition.OnBean.class).orElseThrow();
        String reader = one.subject().id();
        List<String> unmet = one.condition().search().orElseThrow().unmet();
        // A default's own condition is the own-bean check's.
        boolean isADefault =
                one.condition().backsOff() && one.subject().conditions().contains(one.condition());
        if (!unmet.isEmpty()) {
            return Stream.of(unmet)
                    .filter(all -> !isADefault
                            && all.stream()
                                    .allMatch(name -> wanted.names().contains(name)
                                            || seen.code().canName(name)))
                    .map(all -> give(
                            all.stream()
                                    .map(name -> wanted.names().contains(name)
                                            ? new Change.Bean(
                                                    typeInjectedAs(name, one.subject(), seen.code()),
                                                    name,
                                                    true,
                                                    Optional.empty(),
                                                    wanted.inParent(),
                                                    Change.Bean.Role.PLAIN)
                                            : seen.ownBean(name, Optional.empty(), wanted.inParent()))
                                    .toList(),
                            reader))
                    .map(step -> one.condition().backsOff() || seen.wasActive(reader) ? step.asExtra() : step);
        }
        return one.searchedTypes().stream()
                .filter(type -> !isADefault
                        && seen.code().canMock(type)
                        && !seen.code().isOneOfAKind(type)
                        && one.where().hasOnlyOne(type))
                .map(type -> {
                    Change.Bean own = seen.ownBean(type);
                    return wanted.wanted() == TypedCondition.Wanted.ONE
                                    && givenAlready(one.where(), type).findAny().isEmpty()
                            ? give(List.of(own), reader).asExtra()
                            : primary(own, reader);
                });
    }

    private static Stream<Change.Bean> givenAlready(Observation where, String type) {
        return where.trial()
                .all(Change.Bean.class)
                .filter(bean ->
                        bean.type().equals(type) && bean.role() == Change.Bean.Role.PLAIN && !bean.isWantedByName());
    }

    private static Step primary(Change.Bean like, String reader) {
        return Step.of(like.as(Change.Bean.Role.PRIMARY), reader).asExtra();
    }

    private static Step give(List<Change.Bean> beans, String reader) {
        return new Step(
                "with a bean for "
                        + beans.stream()
                                .map(bean -> bean.isWantedByName() ? bean.name() : Names.simple(bean.type()))
                                .collect(joining(", ")),
                List.copyOf(beans),
                reader,
                false);
    }

    /** A bean that is wanted by name has the type of the parameter of that name, if there is one. */
    private static String typeInjectedAs(String name, SubjectNode subject, CodeUnderTest code) {
        return subject.flatten().stream()
                .flatMap(member -> code.types().methodOf(member).stream())
                .flatMap(method -> Arrays.stream(method.getParameters()))
                .filter(parameter -> parameter.getName().equals(name)
                        || MergedAnnotations.from(parameter)
                                .get(Qualifier.class)
                                .getValue("value")
                                .equals(Optional.of(name)))
                .map(parameter -> parameter.getType().getName())
                .filter(code::canName)
                .findFirst()
                .orElse(Object.class.getName());
    }
}
