package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.ProfileDriver;
import dev.conditiontest.internal.drivers.WebDriver;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.system.JavaVersion;
import org.springframework.util.ClassUtils;

/**
 * Chooses the class path, the profiles, the web type and the like. Each method takes all the outcomes that are required
 * of its kind of condition.
 */
final class Choices {
    private static final Pattern PLACEHOLDER_WITH_DEFAULT = Pattern.compile("\\$\\{[^:{}]+:([^{}]*)}");

    private final TargetTestClass target;
    private final ClassLoader loader;
    private final SuggestedTest suggestion;

    Choices(TargetTestClass target, ClassLoader loader, SuggestedTest suggestion) {
        this.target = target;
        this.loader = loader;
        this.suggestion = suggestion;
    }

    void classes(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        Map<String, RequiredOutcome> kept = new LinkedHashMap<>();
        List<RequiredOutcome> removing = new ArrayList<>();
        for (RequiredOutcome outcome : outcomes) {
            List<String> names = outcome.declaration().values("value", "name");
            if (outcome.match() != outcome.declaration().is("ConditionalOnClass")) {
                removing.add(outcome);
            } else if (outcome.match()
                    ? names.stream().allMatch(this::has)
                    : names.stream().anyMatch(this::has)) {
                names.stream()
                        .filter(this::has)
                        .limit(outcome.match() ? Long.MAX_VALUE : 1)
                        .forEach(name -> kept.putIfAbsent(name, outcome));
            } else {
                throw new NoSuggestionException("The test class path lacks "
                        + names.stream().filter(name -> !has(name)).collect(joining(" and ")) + ", so "
                        + outcome.label()
                        + (outcome.match() ? " never matches." : " always matches.") + " Add that dependency.");
            }
        }
        for (RequiredOutcome outcome : removing) {
            List<String> names = outcome.declaration().values("value", "name");
            List<String> there = names.stream().filter(this::has).toList();
            if (there.isEmpty() || (!outcome.match() && there.size() < names.size())) {
                continue;
            }
            List<String> removable = there.stream()
                    .filter(name -> !Essentials.isEssential(name) && !kept.containsKey(name))
                    .toList();
            if (removable.isEmpty() || (outcome.match() && removable.size() < there.size())) {
                String name = there.stream()
                        .filter(one -> !removable.contains(one))
                        .findFirst()
                        .orElseThrow();
                RequiredOutcome keeper = kept.get(name);
                throw keeper == null
                        ? new NoSuggestionException("No test can: every application has " + name + ".")
                        : NoSuggestionException.conflict(outcomes.stream()
                                .filter(one -> one.equals(outcome) || one.equals(keeper))
                                .toList());
            }
            refuseToTearOutOfAJar(removable, kept.keySet());
            suggestion.add("@WithClasspathExclusion(classNames = "
                    + Names.quotedArray(outcome.match() ? removable : removable.subList(0, 1)) + ")");
        }
    }

    void profiles(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        Map<Declaration, Boolean> wanted = new LinkedHashMap<>();
        for (RequiredOutcome outcome : outcomes) {
            if (!wanted.computeIfAbsent(outcome.declaration(), key -> outcome.match())
                    .equals(outcome.match())) {
                throw NoSuggestionException.conflict(outcomes);
            }
        }
        List<String> chosen = ProfileDriver.toGive(wanted, target.profiles())
                .orElseThrow(() -> target.profiles().isEmpty()
                        ? NoSuggestionException.conflict(outcomes)
                        : new NoSuggestionException("Leave out the profile " + String.join(" and ", target.profiles())
                                + " that the existing tests have."));
        chosen.forEach(name -> suggestion.add(new Change.Profile(name, List.of())));
    }

    void web(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        Change.Web web = WebDriver.ALL.stream()
                .filter(one -> outcomes.stream()
                        .allMatch(outcome -> WebDriver.matches(outcome.declaration(), one) == outcome.match()))
                .min(Comparator.comparing(one -> lackedFor(one).isPresent()))
                .orElseThrow(() -> NoSuggestionException.conflict(outcomes));
        Optional<String> lacked = lackedFor(web);
        if (lacked.isPresent()) {
            throw new NoSuggestionException("It takes " + web.application() + ", and the test class path lacks "
                    + lacked.get() + ". Add that dependency.");
        }
        suggestion.add(web);
    }

    void platforms(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        suggestion.add(new Change.Platform(first(
                Stream.of(CloudPlatform.values()).map(Enum::name),
                outcomes,
                (declared, name) -> declared.value("value").equals(name))));
    }

    void java(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        suggestion.add("@WithJavaVersion("
                + first(
                        Stream.of(JavaVersion.values()),
                        outcomes,
                        (declared, version) -> version.isEqualOrNewerThan(JavaVersion.valueOf(declared.value("value")))
                                == declared.value("range").equals("EQUAL_OR_NEWER"))
                + ")");
    }

    void threading(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        if (first(
                        Stream.of("PLATFORM", "VIRTUAL"),
                        outcomes,
                        (declared, name) -> declared.value("value").equals(name))
                .equals("VIRTUAL")) {
            suggestion.add(
                    "@org.junit.jupiter.api.condition.EnabledForJreRange(min = org.junit.jupiter.api.condition.JRE.JAVA_21)");
            suggestion.add(new Change.Property("spring.threads.virtual.enabled", "true"));
        }
    }

    void jndi(List<RequiredOutcome> outcomes) {
        outcomes.stream()
                .filter(RequiredOutcome::match)
                .forEach(outcome -> suggestion.add("@WithJndi"
                        + outcome.declaration().values("value").stream()
                                .limit(1)
                                .map(name -> "(" + Names.quoted(name) + ")")
                                .collect(joining())));
    }

    void resources(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        for (RequiredOutcome outcome : outcomes) {
            List<String> written = outcome.declaration().values("resources");
            List<String> names = written.stream()
                    .map(name -> PLACEHOLDER_WITH_DEFAULT
                            .matcher(name)
                            .replaceAll("$1")
                            .replaceFirst("^(classpath:)?/*", ""))
                    .toList();
            if (names.stream().anyMatch(name -> name.contains("${") || name.contains(":"))) {
                throw new NoSuggestionException("Have " + String.join(" and ", written)
                        + (outcome.match() ? " lead to a resource that exists." : " lead to no resource."));
            }
            List<String> absent = names.stream()
                    .filter(name -> loader.getResource(name) == null)
                    .toList();
            if (outcome.match()) {
                absent.forEach(
                        name -> suggestion.add("@WithResource(name = " + Names.quoted(name) + ", content = \"\")"));
            } else if (outcomes.stream()
                    .anyMatch(other -> other.match()
                            && other.declaration().values("resources").containsAll(written))) {
                throw NoSuggestionException.conflict(outcomes);
            } else if (absent.isEmpty()) {
                suggestion.add("@WithClasspathExclusion(resources = " + Names.quoted(names.get(0)) + ")");
            }
        }
    }

    private static <T> T first(Stream<T> choices, List<RequiredOutcome> outcomes, BiPredicate<Declaration, T> matches)
            throws NoSuggestionException {
        return choices.filter(choice -> outcomes.stream()
                        .allMatch(outcome -> matches.test(outcome.declaration(), choice) == outcome.match()))
                .findFirst()
                .orElseThrow(() -> NoSuggestionException.conflict(outcomes));
    }

    private Optional<String> lackedFor(Change.Web web) {
        return web.type().requiredClasses().stream().filter(name -> !has(name)).findFirst();
    }

    private boolean has(String className) {
        return ClassUtils.isPresent(className, loader);
    }

    /**
     * A jar that lacks one class and has another is a different version, and the one at hand breaks without the class.
     */
    private void refuseToTearOutOfAJar(List<String> removed, Set<String> kept) throws NoSuggestionException {
        for (String name : removed) {
            String place = StarterProperties.placeOf(name, loader);
            for (String other : kept) {
                if (place.startsWith("jar:") && place.equals(StarterProperties.placeOf(other, loader))) {
                    throw new NoSuggestionException("It takes a version of the library that has " + other
                            + " and lacks " + name + ". Name that version in @WithClasspathOverride.");
                }
            }
        }
    }
}
