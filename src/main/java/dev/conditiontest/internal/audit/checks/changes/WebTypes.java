package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.WebDriver;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.WebType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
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
    protected List<Step> steps(Observation from, Observations seen) {
        List<SeenCondition> asking = seen.conditionsIn(from).stream()
                .filter(one -> one.condition().hasVerdict() && one.condition().is(TypedCondition.OnWeb.class))
                .toList();
        List<Step> steps = new ArrayList<>();
        if (!from.trial().has(Change.Web.class)) {
            for (Change.Web other :
                    WebDriver.otherThan(from.recording().webType(), seen.code().scenario())) {
                steps.add(Step.of(other, ""));
                asking.forEach(one -> steps.add(Step.of(other, one.subject().id())));
            }
        }
        if (from.recording().webType() == WebType.SERVLET) {
            steps.addAll(otherDeployments(from, asking, seen));
            withoutSpringMvc(from, asking, seen).ifPresent(steps::add);
        }
        return steps;
    }

    /** A web condition would switch the feature off, so a bean that is merely missing comes first. */
    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        String application = StringUtils.capitalize(step.name().replaceFirst("^in ", "")) + otherChanges(step, crash);
        String fix = crash.failure()
                .missingBean()
                .map(missing -> crash.culpritName() + " needs a " + missing.describe()
                        + ", which such an application lacks. Define one, or"
                        + " do without it. Only if the feature is not for this type of application, add")
                .orElse("If " + crash.culpritName() + " is not for this type of application, it lacks");
        return application + " fails to start. " + fix + " a condition such as @ConditionalOnWebApplication(type = …):";
    }

    /** Only a condition can distinguish a WAR from an application with a server of its own. */
    private static List<Step> otherDeployments(Observation from, List<SeenCondition> asking, Observations seen) {
        List<Change.Web> chosen = from.trial().all(Change.Web.class);
        if (chosen.stream().anyMatch(web -> web.isWar().isPresent())) {
            return List.of();
        }
        Change.Web other = new Change.Web(
                WebType.SERVLET,
                Optional.of(
                        chosen.isEmpty() && !seen.code().scenario().platform().isWar()));
        return asking.stream()
                .filter(one -> one.condition().declaration().typed().equals(new TypedCondition.OnWeb(true)))
                .map(one -> Step.of(other, one.subject().id()))
                .toList();
    }

    private Optional<Step> withoutSpringMvc(Observation from, List<SeenCondition> asking, Observations seen) {
        boolean mayRelyOnMvc = asking.stream().anyMatch(one -> one.subject().isActive())
                || seen.uncoveredBy(from).stream()
                        .flatMap(subject -> from.providersOf(subject).stream())
                        .anyMatch(bean -> OF_SPRING_MVC.matcher(bean.owner()).matches());
        if (!mayRelyOnMvc || from.trial().removesClasses()) {
            return Optional.empty();
        }
        Change.Web servlet =
                from.trial().all(Change.Web.class).stream().findFirst().orElse(new Change.Web(WebType.SERVLET));
        return dependencies
                .withoutSpringMvc(seen.code())
                .map(absent -> new Step(
                        "in a servlet application without Spring MVC",
                        List.of(servlet, absent),
                        "",
                        Step.Priority.FURTHER));
    }
}
