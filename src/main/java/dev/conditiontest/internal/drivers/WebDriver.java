package dev.conditiontest.internal.drivers;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** Knows the types of application, and which of them a web condition matches. */
public final class WebDriver {

    /** A servlet application is a WAR deployment unless that is said. */
    public static final List<Change.Web> ALL = List.of(
            new Change.Web(WebType.NONE),
            new Change.Web(WebType.SERVLET),
            new Change.Web(WebType.SERVLET, Optional.of(false)),
            new Change.Web(WebType.REACTIVE));

    private WebDriver() {}

    public static boolean matches(Declaration declared, Change.Web web) {
        boolean isWar = web.type() == WebType.SERVLET && web.isWar().orElse(true);
        String wanted = declared.value("type");
        return switch (Names.simple(declared.conditionAnnotation())) {
            case "ConditionalOnWarDeployment" -> isWar;
            case "ConditionalOnNotWarDeployment" -> !isWar;
            case "ConditionalOnNotWebApplication" -> web.type() == WebType.NONE;
            default ->
                wanted.equals("ANY")
                        ? web.type() != WebType.NONE
                        : wanted.equals(web.type().name());
        };
    }

    /** The other types that the scenario's class path allows. */
    public static List<Change.Web> otherThan(WebType current, Scenario scenario) {
        return ALL.stream()
                .filter(web -> web.isWar().isEmpty() && web.type() != current)
                .filter(web -> web.type()
                        .missingClass(scenario.testClass(), scenario.classPath())
                        .isEmpty())
                .toList();
    }
}
