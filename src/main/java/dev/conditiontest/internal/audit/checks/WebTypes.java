package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.WebType;
import java.util.Locale;
import java.util.function.Consumer;

/** Tries the other types of application that the class path allows. */
public final class WebTypes implements Consumer<Reached> {

    private static final Finding.Kind KIND = Finding.Kind.WEB_TYPE;

    private final Trials trials;

    public WebTypes(Trials trials) {
        this.trials = trials;
    }

    @Override
    public void accept(Reached from) {
        tryOtherDeployment(from);
        boolean isOwn = from.trial().annotations().isEmpty();
        boolean waitsForWeb = trials.code().subjectsOf(from.run()).stream()
                .filter(subject -> trials.reached().stream().noneMatch(other -> other.isActive(subject.id())))
                .flatMap(SubjectNode::conditionsWithMembers)
                .anyMatch(condition -> condition.mayHaveRefused()
                        && condition.conditionClass().matches(".*\\.On(WebApplication|WarDeployment)Condition"));
        boolean isFromHere = from.trial().annotations().stream()
                .reduce((earlier, last) -> last)
                .filter(last -> last.startsWith("@WithWebApplication"))
                .isPresent();
        if (isFromHere
                || !(waitsForWeb
                        || (trials.wants(KIND) && (isOwn || !from.uncovered().isEmpty())))) {
            return;
        }
        for (WebType type : WebType.values()) {
            if (type != from.webType()
                    && type.missingClass(
                                    trials.testClass(), from.trial().scenario().classPath())
                            .isEmpty()) {
                String application =
                        (type == WebType.NONE ? "non-web" : type.name().toLowerCase(Locale.ROOT)) + " application";
                trials.explore(
                        KIND,
                        from,
                        "in a " + application,
                        from.trial().withWebType(type),
                        crash -> crash.judge(
                                KIND,
                                culprit -> "A " + application + " fails to start. " + culprit
                                        + " may lack a @ConditionalOnWebApplication of the right type:",
                                true));
            }
        }
    }

    /** Only a condition can tell a WAR from an application with a server of its own. */
    private void tryOtherDeployment(Reached from) {
        boolean asks = trials.code().subjectsOf(from.run()).stream()
                .flatMap(SubjectNode::conditionsWithMembers)
                .anyMatch(condition -> condition.conditionClass().endsWith(".OnWarDeploymentCondition"));
        if (asks
                && from.webType() == WebType.SERVLET
                && from.trial().annotations().stream().noneMatch(annotation -> annotation.contains("(war = "))) {
            boolean isWar = !from.trial().scenario().platform().isWar();
            String application = isWar ? "a WAR deployment" : "a servlet application that is no WAR deployment";
            trials.explore(
                    KIND,
                    from,
                    "in " + application,
                    from.trial().asServletApplication(isWar),
                    crash -> crash.judge(
                            KIND, culprit -> "In " + application + ", " + culprit + " fails to start:", true));
        }
    }
}
