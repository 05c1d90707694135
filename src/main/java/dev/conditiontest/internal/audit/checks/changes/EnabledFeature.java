package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.toCollection;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.declarations.Types;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Adds those of Spring's {@code @Enable…} annotations that bring a bean of a type which the starter injects. */
public final class EnabledFeature extends VaryingCheck {
    private static final String SPRING = "org.springframework.";
    private static final String SCHEDULER = SPRING + "scheduling.concurrent.ThreadPoolTaskScheduler";

    /** With the types of the beans that each brings, by itself or by way of Boot. */
    private static final Map<String, List<String>> FEATURES = new TreeMap<>(Map.of(
            SPRING + "scheduling.annotation.EnableScheduling", List.of(SCHEDULER),
            SPRING + "cache.annotation.EnableCaching", List.of(SPRING + "cache.CacheManager"),
            SPRING + "context.annotation.EnableMBeanExport",
                    List.of(SPRING + "jmx.export.annotation.AnnotationMBeanExporter"),
            SPRING + "web.servlet.config.annotation.EnableWebMvc",
                    List.of(
                            SPRING + "format.support.FormattingConversionService",
                            SPRING + "validation.Validator",
                            SPRING + "web.servlet.HandlerMapping",
                            SPRING + "web.servlet.HandlerExceptionResolver"),
            SPRING + "web.socket.config.annotation.EnableWebSocket", List.of(SCHEDULER)));

    public EnabledFeature() {
        super("enabled-feature", Finding.Kind.BACK_OFF);
    }

    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        Types types = seen.code().types();
        Set<String> injected = from.uncovered().stream()
                .flatMap(subject -> from.injectionsInto(subject).stream())
                .map(Wiring.Injection::type)
                .collect(toCollection(HashSet::new));
        from.activity().requests().stream()
                .filter(request -> request.isSingle()
                        && seen.readerOf(request.asker(), from).isPresent())
                .forEach(request -> injected.add(request.type()));
        return FEATURES.entrySet().stream()
                .filter(feature -> types.load(feature.getKey()).isPresent()
                        && (!feature.getKey().contains(".web.")
                                || from.inspection().webType() == WebType.SERVLET))
                // Outside a whole application, nothing gives caching its manager.
                .filter(feature -> seen.code().scenario().platform().isWholeApplication()
                        || !feature.getKey().endsWith("Caching"))
                .filter(feature -> feature.getValue().stream()
                        .anyMatch(brought -> injected.stream()
                                .anyMatch(type -> !type.isEmpty()
                                        && !type.equals(Object.class.getName())
                                        && types.isSubtype(brought, type))))
                .map(feature ->
                        Step.of(new Change.Feature(feature.getKey()), "").asExtra());
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return "An application " + step.name() + " fails to start"
                + crash.problem(StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                        .map(problem -> ". That adds a second " + problem.describe() + ", so have "
                                + crash.culpritName() + " ask for its own by a qualifier")
                        .orElse("")
                + ":";
    }
}
