package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Tries the other types of application that the class path allows. */
public final class WebTypes extends VaryingCheck {
    private static final Pattern OF_SPRING_MVC = Pattern.compile(
            "org\\.springframework\\.(web\\.servlet|boot\\.autoconfigure\\.web\\.servlet|boot\\.webmvc)\\..*");

    private final OptionalDependencies dependencies;

    public WebTypes(OptionalDependencies dependencies) {
        super("web-type", Finding.Kind.WEB_TYPE);
        this.dependencies = dependencies;
    }

    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        List<SeenCondition> asking = seen.conditionsIn(from)
                .filter(one -> one.condition().hasVerdict() && one.condition().is(TypedCondition.OnWeb.class))
                .toList();
        WebType now = from.inspection().webType();
        Scenario scenario = seen.code().scenario();
        boolean isChosen = from.trial().has(Change.Web.class);
        Stream<Step> types = Stream.concat(
                        Stream.of(""), asking.stream().map(one -> one.subject().id()))
                .filter(reader -> !isChosen)
                .flatMap(reader -> Arrays.stream(WebType.values())
                        .filter(type -> type != now
                                && type.missingClass(scenario.testClass(), scenario.classPath())
                                        .isEmpty())
                        .map(type -> Step.of(new Change.Web(type), reader)));
        if (now != WebType.SERVLET) {
            return types;
        }
        // Only a condition can tell a WAR from an application with a server of its own.
        Stream<Step> deployments = asking.stream()
                .filter(one -> one.condition().declaration().typed().equals(new TypedCondition.OnWeb(true))
                        && from.trial()
                                .all(Change.Web.class)
                                .allMatch(web -> web.isWar().isEmpty()))
                .map(one -> Step.of(
                        new Change.Web(
                                WebType.SERVLET,
                                Optional.of(!isChosen && !scenario.platform().isWar())),
                        one.subject().id()));
        boolean mayRelyOnMvc = asking.stream().anyMatch(one -> one.subject().isActive())
                || from.uncovered().stream()
                        .flatMap(subject -> from.providersOf(subject).stream())
                        .map(BeanFacts::owner)
                        .anyMatch(OF_SPRING_MVC.asMatchPredicate());
        Stream<Step> withoutMvc = mayRelyOnMvc && !from.trial().has(Change.Dependency.class)
                ? dependencies.springMvc(seen).stream()
                        .map(absent -> new Step(
                                "in a servlet application without Spring MVC",
                                List.of(
                                        from.trial()
                                                .all(Change.Web.class)
                                                .findFirst()
                                                .orElse(new Change.Web(WebType.SERVLET)),
                                        absent),
                                "",
                                true))
                : Stream.empty();
        return Stream.of(types, deployments, withoutMvc).flatMap(Function.identity());
    }

    /** A web condition would switch the feature off, so a bean that is merely missing comes first. */
    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return StringUtils.capitalize(step.name().replaceFirst("^in ", "")) + " fails to start. "
                + crash.failure()
                        .missingBean()
                        .map(missing -> crash.culpritName() + " needs a " + missing.describe()
                                + ", which such an application lacks. Define one,"
                                + " or do without it. Only if the feature is not"
                                + " for this type of application, add a condition"
                                + " such as @ConditionalOnWebApplication(type = …):")
                        .orElse("If " + crash.culpritName()
                                + " is not for this type of application, it lacks a"
                                + " condition such as @ConditionalOnWebApplication(type = …):");
    }
}
