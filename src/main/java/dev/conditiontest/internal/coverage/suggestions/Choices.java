package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.system.JavaVersion;
import org.springframework.core.env.Profiles;
import org.springframework.util.ClassUtils;

/** Chooses the class path, the profiles, the web type and the like. Each method takes all the wants of its sort. */
final class Choices {
    private static final Pattern PLACEHOLDER_WITH_DEFAULT = Pattern.compile("\\$\\{[^:{}]+:([^{}]*)}");
    private static final int MOST_PROFILES = 10;

    private final Home home;
    private final ClassLoader loader;
    private final Recipe recipe;

    Choices(Home home, ClassLoader loader, Recipe recipe) {
        this.home = home;
        this.loader = loader;
        this.recipe = recipe;
    }

    void classes(List<Want> wants) throws NoTest {
        Map<String, Want> kept = new LinkedHashMap<>();
        List<Want> removing = new ArrayList<>();
        for (Want want : wants) {
            List<String> names = want.declaration().values("value", "name");
            if (want.match() != want.declaration().is("ConditionalOnClass")) {
                removing.add(want);
            } else if (want.match()
                    ? names.stream().allMatch(this::has)
                    : names.stream().anyMatch(this::has)) {
                names.stream()
                        .filter(this::has)
                        .limit(want.match() ? Long.MAX_VALUE : 1)
                        .forEach(name -> kept.putIfAbsent(name, want));
            } else {
                throw new NoTest("The test class path lacks "
                        + names.stream().filter(name -> !has(name)).collect(joining(" and ")) + ", so " + want.label()
                        + (want.match() ? " always refuses." : " always matches.") + " Add that dependency.");
            }
        }
        for (Want want : removing) {
            List<String> names = want.declaration().values("value", "name");
            List<String> there = names.stream().filter(this::has).toList();
            if (there.isEmpty() || (!want.match() && there.size() < names.size())) {
                continue;
            }
            List<String> removable = there.stream()
                    .filter(name -> !Essentials.isEssential(name) && !kept.containsKey(name))
                    .toList();
            if (removable.isEmpty() || (want.match() && removable.size() < there.size())) {
                String name = there.stream()
                        .filter(one -> !removable.contains(one))
                        .findFirst()
                        .orElseThrow();
                Want keeper = kept.get(name);
                throw keeper == null
                        ? new NoTest("No test can: every application has " + name + ".")
                        : NoTest.conflict(wants.stream()
                                .filter(one -> one.equals(want) || one.equals(keeper))
                                .toList());
            }
            recipe.add("@WithClasspathExclusion(classNames = "
                    + Names.quotedArray(want.match() ? removable : removable.subList(0, 1)) + ")");
        }
    }

    /** Spring judges the expressions, for each set of the first profiles that they name. */
    void profiles(List<Want> wants) throws NoTest {
        List<String> named = wants.stream()
                .flatMap(want -> want.declaration().profileNames().stream())
                .toList();
        // With no profile active, Spring counts "default" as active, and any other one ends that.
        List<String> names = Stream.concat(
                        named.stream()
                                .filter(name -> !name.equals("default"))
                                .distinct()
                                .limit(MOST_PROFILES),
                        Stream.of("other", "default"))
                .distinct()
                .toList();
        // Naming "default" also holds on a machine that activates a profile of its own.
        List<String> chosen = IntStream.range(named.contains("default") ? 1 : 0, 1 << names.size())
                .mapToObj(bits -> IntStream.range(0, names.size())
                        .filter(index -> (bits >> index & 1) == 1)
                        .mapToObj(names::get)
                        .toList())
                .filter(added -> wants.stream()
                        .allMatch(want -> want.match()
                                == Profiles.of(want.declaration()
                                                .values("value")
                                                .toArray(String[]::new))
                                        .matches(name -> (added.isEmpty()
                                                        && home.profiles().isEmpty())
                                                ? name.equals("default")
                                                : (added.contains(name)
                                                        || home.profiles().contains(name)))))
                .findFirst()
                .orElseThrow(() -> home.profiles().isEmpty()
                        ? NoTest.conflict(wants)
                        : new NoTest("Leave out the @WithProfile of " + home.place() + "."));
        chosen.forEach(name -> recipe.add(new Change.Profile(name, List.of())));
    }

    void web(List<Want> wants) throws NoTest {
        Change.Web web = Stream.of(
                        new Change.Web(WebType.NONE),
                        new Change.Web(WebType.SERVLET),
                        new Change.Web(WebType.SERVLET, Optional.of(false)),
                        new Change.Web(WebType.REACTIVE))
                .filter(one -> wants.stream().allMatch(want -> matches(want.declaration(), one) == want.match()))
                .min(Comparator.comparing(one -> lackedFor(one).isPresent()))
                .orElseThrow(() -> NoTest.conflict(wants));
        Optional<String> lacked = lackedFor(web);
        if (lacked.isPresent()) {
            throw new NoTest("It takes " + web.application() + ", and the test class path lacks " + lacked.get()
                    + ". Add that dependency.");
        }
        recipe.add(web);
    }

    void platforms(List<Want> wants) throws NoTest {
        recipe.add(new Change.Platform(first(
                Stream.of(CloudPlatform.values()).map(Enum::name),
                wants,
                (declared, name) -> declared.value("value").equals(name))));
    }

    void java(List<Want> wants) throws NoTest {
        recipe.add("@WithJavaVersion("
                + first(
                        Stream.of(JavaVersion.values()),
                        wants,
                        (declared, version) -> version.isEqualOrNewerThan(JavaVersion.valueOf(declared.value("value")))
                                == declared.value("range").equals("EQUAL_OR_NEWER"))
                + ")");
    }

    void threading(List<Want> wants) throws NoTest {
        if (first(
                        Stream.of("PLATFORM", "VIRTUAL"),
                        wants,
                        (declared, name) -> declared.value("value").equals(name))
                .equals("VIRTUAL")) {
            recipe.add(
                    "@org.junit.jupiter.api.condition.EnabledForJreRange(min = org.junit.jupiter.api.condition.JRE.JAVA_21)");
            recipe.add(new Change.Property("spring.threads.virtual.enabled", "true"));
        }
    }

    void jndi(List<Want> wants) {
        wants.stream()
                .filter(Want::match)
                .forEach(want -> recipe.add("@WithJndi"
                        + want.declaration().values("value").stream()
                                .limit(1)
                                .map(name -> "(" + Names.quoted(name) + ")")
                                .collect(joining())));
    }

    void resources(List<Want> wants) throws NoTest {
        for (Want want : wants) {
            List<String> written = want.declaration().values("resources");
            List<String> names = written.stream()
                    .map(name -> PLACEHOLDER_WITH_DEFAULT
                            .matcher(name)
                            .replaceAll("$1")
                            .replaceFirst("^(classpath:)?/*", ""))
                    .toList();
            if (names.stream().anyMatch(name -> name.contains("${") || name.contains(":"))) {
                throw new NoTest("Have " + String.join(" and ", written)
                        + (want.match() ? " lead to a resource that exists." : " lead to no resource."));
            }
            List<String> absent = names.stream()
                    .filter(name -> loader.getResource(name) == null)
                    .toList();
            if (want.match()) {
                absent.forEach(name -> recipe.add("@WithResource(name = " + Names.quoted(name) + ", content = \"\")"));
            } else if (wants.stream()
                    .anyMatch(other -> other.match()
                            && other.declaration().values("resources").containsAll(written))) {
                throw NoTest.conflict(wants);
            } else if (absent.isEmpty()) {
                recipe.add("@WithClasspathExclusion(resources = " + Names.quoted(names.get(0)) + ")");
            }
        }
    }

    private static <T> T first(Stream<T> choices, List<Want> wants, BiPredicate<Declaration, T> matches) throws NoTest {
        return choices.filter(choice ->
                        wants.stream().allMatch(want -> matches.test(want.declaration(), choice) == want.match()))
                .findFirst()
                .orElseThrow(() -> NoTest.conflict(wants));
    }

    private static boolean matches(Declaration declared, Change.Web web) {
        boolean isWar = web.type() == WebType.SERVLET && web.isWar().orElse(true);
        return switch (Names.simple(declared.conditionAnnotation())) {
            case "ConditionalOnWarDeployment" -> isWar;
            case "ConditionalOnNotWarDeployment" -> !isWar;
            case "ConditionalOnNotWebApplication" -> web.type() == WebType.NONE;
            default ->
                declared.value("type").equals("ANY")
                        ? web.type() != WebType.NONE
                        : declared.value("type").equals(web.type().name());
        };
    }

    private Optional<String> lackedFor(Change.Web web) {
        return web.type().requiredClasses().stream().filter(name -> !has(name)).findFirst();
    }

    private boolean has(String className) {
        return ClassUtils.isPresent(className, loader);
    }
}
