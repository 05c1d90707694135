package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.WebType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Adds Spring's common {@code @Enable…} annotations. They add beans, and they make some of Boot's beans back off. */
public final class EnabledFeature extends VaryingCheck {

    private static final String SPRING = "org.springframework.";
    private static final String SCHEDULER = "scheduling.concurrent.ThreadPoolTaskScheduler";
    private static final String CACHING = "cache.annotation.EnableCaching";

    /**
     * The names leave {@link #SPRING} out.
     *
     * @param webType the only type of application that has it; {@code NONE} for any
     * @param brings the types of the beans that it adds, by itself or by way of Boot
     */
    private record Feature(String annotation, WebType webType, List<String> brings) {}

    private static final List<Feature> FEATURES = List.of(
            new Feature(CACHING, WebType.NONE, List.of("cache.CacheManager")),
            new Feature(
                    "context.annotation.EnableMBeanExport",
                    WebType.NONE,
                    List.of("jmx.export.annotation.AnnotationMBeanExporter")),
            new Feature("scheduling.annotation.EnableAsync", WebType.NONE, List.of()),
            new Feature("scheduling.annotation.EnableScheduling", WebType.NONE, List.of(SCHEDULER)),
            new Feature("transaction.annotation.EnableTransactionManagement", WebType.NONE, List.of()),
            new Feature("web.reactive.config.EnableWebFlux", WebType.REACTIVE, List.of()),
            new Feature(
                    "web.servlet.config.annotation.EnableWebMvc",
                    WebType.SERVLET,
                    List.of(
                            "format.support.FormattingConversionService",
                            "validation.Validator",
                            "web.servlet.HandlerMapping",
                            "web.servlet.HandlerExceptionResolver")),
            new Feature("web.socket.config.annotation.EnableWebSocket", WebType.SERVLET, List.of(SCHEDULER)));

    public EnabledFeature() {
        super("enabled-feature", Finding.Kind.BACK_OFF);
    }

    /**
     * One trial has them all. An annotation that brings a type which the starter injects also gets a trial of its own.
     */
    @Override
    protected List<Step> steps(Observation from, Observations seen) {
        if (from.trial().has(Change.Feature.class) || from.trial().removesClasses()) {
            return List.of();
        }
        List<Step> steps = new ArrayList<>();
        List<Change> all = new ArrayList<>();
        for (Feature feature : FEATURES) {
            if (isPossible(feature, from, seen.code())) {
                Change change = new Change.Feature(SPRING + feature.annotation(), feature.webType());
                all.add(change);
                injectors(feature, from, seen)
                        .forEach(reader -> steps.add(Step.of(change, reader).further()));
            }
        }
        if (!all.isEmpty()) {
            steps.add(new Step("with Spring's common @Enable… annotations", all, "", Step.Priority.SUPPLEMENTARY));
        }
        return steps;
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        String fix = crash.problem(StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                .map(problem -> ". That adds a second " + problem.describe() + ", so have " + crash.culpritName()
                        + " ask for its own by a qualifier")
                .orElse("");
        return "An application " + crash.changes() + " fails to start" + fix + ":";
    }

    private static boolean isPossible(Feature feature, Observation from, CodeUnderTest code) {
        String annotation = SPRING + feature.annotation();
        // Outside a whole application, nothing gives caching its manager.
        boolean lacksItsManager = feature.annotation().equals(CACHING)
                && !code.scenario().platform().isWholeApplication();
        return !lacksItsManager
                && code.scenario().classPath().has(annotation, code.scenario().testClass())
                && (feature.webType() == WebType.NONE
                        || feature.webType() == from.recording().webType());
    }

    /** The newly active subjects that take a single bean of a type which the feature brings. */
    private static Set<String> injectors(Feature feature, Observation from, Observations seen) {
        Predicate<String> isBrought = type -> !type.isEmpty()
                && !type.equals(Object.class.getName())
                && feature.brings().stream()
                        .anyMatch(brought -> seen.code().types().isSubtype(SPRING + brought, type));
        Set<String> readers = new LinkedHashSet<>();
        for (SubjectNode subject : seen.uncoveredBy(from)) {
            if (from.injectionsInto(subject).stream()
                    .map(Wiring.Injection::type)
                    .anyMatch(isBrought)) {
                readers.add(subject.id());
            }
        }
        for (Activity.BeanRequest request : from.activity().requests()) {
            if (request.isSingle()) {
                seen.readerOf(request.asker(), from)
                        .filter(reader -> isBrought.test(request.type()))
                        .ifPresent(readers::add);
            }
        }
        return readers;
    }
}
