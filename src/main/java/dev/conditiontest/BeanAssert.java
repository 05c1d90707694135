package dev.conditiontest;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on the beans of one type. A failure lists what could have defined one, and why each did or did not.
 *
 * @since 0.1.0
 */
public final class BeanAssert extends AbstractAssert<BeanAssert, Class<?>> {

    /** Null if the report could not be used, which a soft assertion has then already collected. */
    private final @Nullable Run run;

    private final List<BeanFacts> beans;
    private final ConditionReportAssert parent;

    BeanAssert(@Nullable ConditionReport report, Class<?> type, ConditionReportAssert parent) {
        super(type, BeanAssert.class);
        this.run = report == null ? null : report.run();
        this.beans = report == null ? List.of() : report.beansOf(type);
        this.parent = parent;
        info.description(parent.info.description());
        info.overridingErrorMessage(parent.info.overridingErrorMessage());
    }

    /** Verifies that the context defines at least one such bean. */
    public BeanAssert isPresent() {
        if (run != null && beans.isEmpty()) {
            report(run, "Expecting a bean of type " + typeName() + ", but there is none.");
        }
        return this;
    }

    /** Verifies that the context defines no such bean, although something in the run could have defined one. */
    public BeanAssert isAbsent() {
        if (run != null && !beans.isEmpty()) {
            report(run, "Expecting no bean of type " + typeName() + ", but found " + listing() + ".");
        } else if (run != null
                && run.subjects().stream().noneMatch(subject -> run.lookups().canBring(subject, actual.getName()))) {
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

            if (beans.size() != 1
                    || !beans.get(0).owner().equals(configuration.getName())
                    || !beans.get(0).method().equals(methodName)) {
                report(
                        run,
                        "Expecting one bean of type " + typeName() + ", defined by "
                                + Names.withoutPackage(configuration.getName()) + "#" + methodName + ", but "
                                + (beans.isEmpty() ? "there is none." : "found " + listing() + "."));
            }
        }
        return this;
    }

    /** Goes back to the report, to select something else in the same chain. */
    public ConditionReportAssert and() {
        return parent;
    }

    private String typeName() {
        return Names.simple(actual.getName());
    }

    private String listing() {
        return beans.stream().map(BeanFacts::toString).collect(joining(", "));
    }

    private void report(Run from, String expectation) {
        List<SubjectNode> candidates = from.sourcesOf(actual.getName());
        parent.report(failure(
                "%s",
                expectation
                        + (candidates.isEmpty()
                                ? " No class or bean method of the run has that type."
                                : " These can define one:\n\n" + RunText.about(from, candidates))
                        + from.lookups()
                                .unlistedSourceOfBean(actual.getName())
                                .filter(source -> beans.isEmpty())
                                .map(source -> "\n\n" + source)
                                .orElse("")));
    }
}
