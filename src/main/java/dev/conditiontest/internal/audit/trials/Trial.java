package dev.conditiontest.internal.audit.trials;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The test's scenario with the audit's changes.
 *
 * @param annotations the changes, as source code
 * @param members what those need in the test class
 */
public record Trial(Scenario scenario, List<String> annotations, List<String> members) {

    public static final String SOURCE = "the audit";
    private static final String EXCLUDE = "spring.autoconfigure.exclude";

    static Trial of(Scenario scenario) {
        return new Trial(scenario, List.of(), List.of());
    }

    public Trial withProperties(Map<String, String> values) {
        List<Setting> settings = values.entrySet().stream()
                .map(entry -> new Setting(entry.getKey(), entry.getValue(), SOURCE))
                .toList();
        return with(
                scenario.withProperties(PropertyBlock.of(settings, SOURCE)),
                "@WithProperty(" + Names.quotedArray(pairs(values)) + ")");
    }

    public static List<String> pairs(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + new Secrets().maskValue(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** Beside those that the test, or an earlier change, has excluded. */
    public Trial excluding(Collection<String> autoConfigurations) {
        Stream<String> earlier = scenario.properties().stream()
                .flatMap(block -> block.pairs().stream())
                .filter(setting -> setting.key().startsWith(EXCLUDE))
                .flatMap(setting -> Stream.of(setting.value().split("\\s*,\\s*", -1)));
        return dropping("@WithProperty(\"" + EXCLUDE)
                .withProperties(Map.of(
                        EXCLUDE,
                        Stream.concat(earlier, autoConfigurations.stream())
                                .distinct()
                                .collect(joining(","))));
    }

    public Trial withProfile(String profile) {
        return with(scenario.withProfile(profile), "@WithProfile(" + Names.quoted(profile) + ")");
    }

    public Trial withWebType(WebType type) {
        return dropping("@WithWebApplication")
                .with(scenario.withWebType(type, true), "@WithWebApplication(WebApplicationType." + type + ")");
    }

    public Trial asServletApplication(boolean isWar) {
        return dropping("@WithWebApplication")
                .with(scenario.withWebType(WebType.SERVLET, isWar), "@WithWebApplication(war = " + isWar + ")");
    }

    public Trial withEarly(String autoConfiguration) {
        return with(
                scenario.withEarly(autoConfiguration),
                "@WithEarlyAutoConfiguration(names = " + Names.quoted(autoConfiguration) + ")");
    }

    public Trial withClassPath(ClassPathChange change, String annotation) {
        return with(scenario.withClassPath(change), annotation);
    }

    /** A mock, with the generic type of that bean method if there is one. */
    public Trial withOwnBean(String type, String name, Optional<Method> generic, boolean inParent) {
        boolean mock = !type.equals(String.class.getName()) && !type.equals(Object.class.getName());
        Scenario changed = scenario.withBean(new BeanSpec(
                name,
                type,
                mock ? BeanSpec.Making.MOCK : BeanSpec.Making.CONSTRUCTOR,
                generic.map(method -> method.getDeclaringClass().getName()).orElse(""),
                generic.map(Method::getName).orElse(""),
                Optional.empty(),
                false,
                inParent,
                SOURCE));
        String rest = ", name = " + Names.quoted(name) + (inParent ? ", inParent = true" : "");
        if (generic.isEmpty()) {
            return with(
                    changed,
                    "@WithBean(value = " + Names.canonical(type) + ".class" + rest + (mock ? ", mock = true)" : ")"));
        }
        String factory = "own" + (members.size() + 1);
        Trial annotated = with(changed, "@WithBean(factory = " + Names.quoted(factory) + rest + ")");
        return new Trial(
                changed,
                annotated.annotations,
                Stream.concat(
                                members.stream(),
                                Stream.of("static "
                                        + Names.canonical(generic.get()
                                                .getGenericReturnType()
                                                .getTypeName()) + " " + factory
                                        + "() { return org.mockito.Mockito.mock(); }"))
                        .toList());
    }

    public Trial withOwnBean(String type) {
        return withOwnBean(
                type,
                "own" + Names.simple(type)
                        + (hasMocks() ? String.valueOf(scenario.beans().size()) : ""),
                Optional.empty(),
                false);
    }

    public boolean hasMocks() {
        return scenario.beans().stream().anyMatch(bean -> bean.source().equals(SOURCE));
    }

    /** The name of a trial that makes one more change from here. */
    public String nameOf(String change) {
        return annotations.isEmpty() ? change : change + " after " + String.join(" ", annotations);
    }

    String reproduction() {
        if (annotations.isEmpty()) {
            return "The test's own annotations reproduce this.";
        }
        return "To reproduce this, add to a test with the same annotations:\n\n  "
                + Secrets.maskPatterns(String.join("\n  ", annotations))
                + (members.isEmpty() ? "" : "\n\nand to its class:\n\n  " + String.join("\n  ", members));
    }

    private Trial with(Scenario changed, String annotation) {
        return new Trial(
                changed,
                Stream.concat(annotations.stream(), Stream.of(annotation)).toList(),
                members);
    }

    private Trial dropping(String beginning) {
        return new Trial(
                scenario,
                annotations.stream()
                        .filter(annotation -> !annotation.startsWith(beginning))
                        .toList(),
                members);
    }
}
