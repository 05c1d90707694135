package dev.conditiontest.internal.scenario;

import java.util.Optional;
import java.util.Set;

/**
 * What kind of application a scenario is, and what it runs on.
 *
 * @param isWholeApplication whether a real {@code SpringApplication} starts it
 * @param webType empty if Boot is to deduce it, which only a whole application can
 * @param isWar whether a servlet application has its servlet context from the start
 * @param jndiNames present if there is a JNDI environment
 */
public record Platform(
        boolean isWholeApplication,
        Optional<WebType> webType,
        boolean isWar,
        Optional<String> javaVersion,
        Optional<Set<String>> jndiNames) {

    Platform withWebType(WebType type, boolean war) {
        return new Platform(isWholeApplication, Optional.of(type), war, javaVersion, jndiNames);
    }
}
