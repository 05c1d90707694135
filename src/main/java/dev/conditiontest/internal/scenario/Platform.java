package dev.conditiontest.internal.scenario;

import java.util.Optional;
import java.util.Set;

/**
 * What kind of application a scenario is, and what it runs on.
 *
 * @param isWholeApplication whether a real {@code SpringApplication} starts it
 * @param webType empty if Boot is to deduce it, which only a whole application can
 * @param jndiNames present if there is a JNDI environment
 */
public record Platform(
        boolean isWholeApplication,
        Optional<WebType> webType,
        Optional<String> javaVersion,
        Optional<Set<String>> jndiNames) {

    Platform withWebType(WebType type) {
        return new Platform(isWholeApplication, Optional.of(type), javaVersion, jndiNames);
    }
}
