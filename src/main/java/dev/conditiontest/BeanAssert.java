package dev.conditiontest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Assertions on the beans of one type. A failure lists what could have defined one, and why each did or did not. */
public final class BeanAssert extends AbstractAssert<BeanAssert, Class<?>> {

    /** Null if the report could not be used, which a soft assertion has then already collected. */
    private final @Nullable Run run;

    private final ConditionReportAssert parent;

    BeanAssert(@Nullable Run run, Class<?> type, ConditionReportAssert parent) {
        super(type, BeanAssert.class);
        this.run = run;
        this.parent = parent;
        info.description(parent.info.description());
        info.overridingErrorMessage(parent.info.overridingErrorMessage());
    }

    /** Verifies that the context defines at least one such bean. */
    public BeanAssert isPresent() {
        if (run != null && beans(run).isEmpty()) {
            report(run, "Expecting a bean of type " + typeName() + ", but there is none.");
        }
        return this;
    }

    /** Verifies that the context defines no such bean, although something in the run could have defined one. */
    public BeanAssert isAbsent() {
        if (run != null && !beans(run).isEmpty()) {
            report(run, "Expecting no bean of type " + typeName() + ", but found " + listing(run) + ".");
        } else if (run != null && candidates(run).isEmpty()) {
            report(
                    run,
                    "Expecting a condition to keep a bean of type " + typeName()
                            + " away, but there was none to keep away.");
        }
        return this;
    }

    /** Verifies that there is exactly one such bean, and that this method defined it. */
    public BeanAssert isDefinedBy(Class<?> configuration, String methodName) {
        if (run != null) {
            List<BeanFacts> beans = beans(run);
            if (beans.size() != 1
                    || !beans.get(0).owner().equals(configuration.getName())
                    || !beans.get(0).method().equals(methodName)) {
                report(
                        run,
                        "Expecting one bean of type " + typeName() + ", defined by "
                                + Names.withoutPackage(configuration.getName()) + "#" + methodName + ", but "
                                + (beans.isEmpty() ? "there is none." : "found " + listing(run) + "."));
            }
        }
        return this;
    }

    /** Goes back to the report, to select something else in the same chain. */
    public ConditionReportAssert and() {
        return parent;
    }

    private List<BeanFacts> beans(Run from) {
        return from.beans().stream()
                .filter(bean -> bean.types().contains(actual.getName()))
                .toList();
    }

    private List<SubjectNode> candidates(Run from) {
        return from.subjects().stream()
                .filter(subject -> couldDefine(subject.beanType()))
                .toList();
    }

    private boolean couldDefine(String beanType) {
        // The type may come from outside the context's loader, as an excluded class does, so names are compared.
        ClassLoader loader =
                requireNonNullElse(actual.getClassLoader(), requireNonNull(ClassUtils.getDefaultClassLoader()));
        return beanType.equals(actual.getName())
                || Stream.of(loader, ClassUtils.getDefaultClassLoader()).anyMatch(candidate -> {
                    try {
                        return actual.isAssignableFrom(ClassUtils.forName(beanType, candidate));
                    } catch (ClassNotFoundException | LinkageError absent) {
                        return false;
                    }
                });
    }

    private String typeName() {
        return Names.simple(actual.getName());
    }

    private String listing(Run from) {
        return beans(from).stream().map(BeanFacts::toString).collect(joining(", "));
    }

    private void report(Run from, String expectation) {
        List<SubjectNode> candidates = candidates(from);
        parent.report(failure(
                "%s",
                expectation
                        + (candidates.isEmpty()
                                ? " No class or bean method of the run has that type."
                                : " These can define one:\n\n" + RunText.about(from, candidates))));
    }
}
