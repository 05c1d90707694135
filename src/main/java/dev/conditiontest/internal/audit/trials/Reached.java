package dev.conditiontest.internal.audit.trials;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.WebType;
import java.util.List;
import java.util.Set;

/**
 * A trial that started.
 *
 * @param uncovered the subjects under test that it was the first to have in effect
 */
public record Reached(Trial trial, Run run, Wiring wiring, WebType webType, List<SubjectNode> uncovered) {

    public boolean isActive(String subjectId) {
        return run.subjects().stream()
                .anyMatch(subject -> subject.isActive() && subject.id().equals(subjectId));
    }

    /** The beans that the subject defined. */
    public List<BeanFacts> beansOf(SubjectNode subject) {
        return run.beans().stream()
                .filter(bean -> bean.subjectId().equals(subject.id()))
                .toList();
    }

    /** What those beans were given. */
    public List<Wiring.Injection> injectionsInto(SubjectNode subject) {
        Set<String> names = beansOf(subject).stream().map(BeanFacts::name).collect(toSet());
        return wiring.injections().stream()
                .filter(injection -> names.contains(injection.consumer()))
                .toList();
    }

    public List<BeanFacts> providersOf(SubjectNode subject) {
        return injectionsInto(subject).stream()
                .flatMap(injection -> run.bean(injection.provider()).stream())
                .toList();
    }

    public boolean hasOnlyOne(String type) {
        return run.beans().stream().filter(bean -> bean.types().contains(type)).count() == 1;
    }
}
