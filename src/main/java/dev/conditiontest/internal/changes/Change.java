package dev.conditiontest.internal.changes;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** One value for one input of an application. It applies itself to a scenario, and is printed as an annotation. */
public sealed interface Change {
    String SOURCE = "the audit";

    Scenario applyTo(Scenario scenario);

    /** What it sets. Two changes of one input exclude each other. */
    String input();

    /** Such as {@code with a=b}. It has no version, path or secret. */
    String describe();

    /** As source code, with secrets masked. */
    String annotation();

    /** What the annotation needs in the test class. */
    default Optional<String> member() {
        return Optional.empty();
    }

    private static Scenario set(Scenario scenario, String key, String value) {
        return scenario.withProperties(PropertyBlock.of(List.of(new Setting(key, value, SOURCE)), SOURCE));
    }

    /** A property's value. */
    record Property(String key, String value) implements Change {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return set(scenario, key, value);
        }

        @Override
        public String input() {
            return "property " + PropertyKey.uniform(key);
        }

        @Override
        public String describe() {
            return "with " + pair();
        }

        @Override
        public String annotation() {
            return "@WithProperty(" + Names.quoted(pair()) + ")";
        }

        private String pair() {
            return key + "=" + Secrets.NONE.maskValue(key, value);
        }
    }

    /** A profile, beside those that a file or the machine activates and that the annotation would replace. */
    record Profile(String name, List<String> kept) implements Change {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return all().stream().reduce(scenario, Scenario::withProfile, (one, other) -> other);
        }

        @Override
        public String input() {
            return "profile " + name;
        }

        @Override
        public String describe() {
            return "with the profile " + name;
        }

        @Override
        public String annotation() {
            return "@WithProfile(" + Names.quotedArray(all()) + ")";
        }

        private List<String> all() {
            return Stream.concat(kept.stream(), Stream.of(name)).toList();
        }
    }

    /** A constant of Boot's {@code CloudPlatform}. */
    record Platform(String name) implements Change {
        public static final String KEY = "spring.main.cloud-platform";

        @Override
        public Scenario applyTo(Scenario scenario) {
            return set(scenario, KEY, name);
        }

        @Override
        public String input() {
            return "property " + PropertyKey.uniform(KEY);
        }

        @Override
        public String describe() {
            return "on the platform " + name;
        }

        @Override
        public String annotation() {
            return "@WithCloudPlatform(CloudPlatform." + name + ")";
        }
    }

    /** The type of the application. A servlet one is a WAR deployment unless that is said. */
    record Web(WebType type, Optional<Boolean> isWar) implements Change {
        public Web(WebType type) {
            this(type, Optional.empty());
        }

        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withWebType(type, isWar.orElse(true));
        }

        @Override
        public String input() {
            return "web type";
        }

        @Override
        public String describe() {
            return "in " + application();
        }

        public String application() {
            return isWar.map(war -> war ? "a WAR deployment" : "a servlet application that is no WAR deployment")
                    .orElse("a "
                            + (type == WebType.NONE ? "non-web" : type.name().toLowerCase(Locale.ROOT))
                            + " application");
        }

        @Override
        public String annotation() {
            return "@WithWebApplication(" + isWar.map(war -> "war = " + war).orElse("WebApplicationType." + type) + ")";
        }
    }

    /**
     * A dependency that is absent. Equal ones must be one instance.
     *
     * @param name without a version
     * @param attribute of the annotation
     * @param removal gives what goes from a scenario's class path, which depends on what has gone already
     */
    record Dependency(String name, String input, String attribute, Function<Scenario, ClassPathChange> removal)
            implements Change {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withClassPath(removal.apply(scenario));
        }

        @Override
        public String describe() {
            return "without " + name;
        }

        @Override
        public String annotation() {
            return "@WithClasspathExclusion(" + attribute + ")";
        }
    }

    /**
     * An application's own bean, which is a mock unless it is a plain string or object.
     *
     * @param isWantedByName whether its name matters
     * @param generic the bean method whose type arguments it has
     */
    record Bean(
            String type, String name, boolean isWantedByName, Optional<Generic> generic, boolean inParent, Role role)
            implements Change {
        /** A bean method, and its return type as source code. */
        public record Generic(String className, String method, String typeName) {}

        /** What the bean is among those of its type. */
        public enum Role {
            PLAIN,
            SECOND,
            PRIMARY,
            /** It answers every call with something, to show whether a crash goes away with such a bean. */
            OBLIGING
        }

        public Bean as(Role other) {
            return new Bean(
                    type,
                    other.name().toLowerCase(Locale.ROOT) + StringUtils.capitalize(name),
                    false,
                    generic,
                    inParent,
                    other);
        }

        @Override
        public Scenario applyTo(Scenario scenario) {
            BeanSpec.Making making = !isMock()
                    ? BeanSpec.Making.CONSTRUCTOR
                    : role == Role.OBLIGING ? BeanSpec.Making.OBLIGING_MOCK : BeanSpec.Making.MOCK;
            return scenario.withBean(new BeanSpec(
                    name,
                    type,
                    making,
                    generic.map(Generic::className).orElse(""),
                    generic.map(Generic::method).orElse(""),
                    Optional.empty(),
                    role == Role.PRIMARY,
                    inParent,
                    SOURCE));
        }

        @Override
        public String input() {
            return "bean " + name;
        }

        @Override
        public String describe() {
            return "with a " + (role == Role.PLAIN ? "" : role.name().toLowerCase(Locale.ROOT) + " ") + "bean "
                    + (isWantedByName
                            ? "named " + name
                            : "of " + generic.map(Generic::typeName).orElse(Names.canonical(type)))
                    + (inParent ? " in the parent" : "");
        }

        @Override
        public String annotation() {
            return "@WithBean("
                    + (generic.isPresent()
                            ? "factory = " + Names.quoted(factory())
                            : "value = " + Names.canonical(type) + ".class")
                    + ", name = " + Names.quoted(name) + (inParent ? ", inParent = true" : "")
                    + (role == Role.PRIMARY ? ", primary = true" : "")
                    + (generic.isEmpty() && isMock() ? ", mock = true)" : ")");
        }

        @Override
        public Optional<String> member() {
            return generic.map(like ->
                    "static " + like.typeName() + " " + factory() + "() { return org.mockito.Mockito.mock(); }");
        }

        private String factory() {
            return name.replaceAll("\\W", "") + "Bean";
        }

        public boolean isMock() {
            return !type.equals(String.class.getName()) && !type.equals(Object.class.getName());
        }
    }

    /** One of Spring's {@code @Enable…} annotations, on a configuration of the application. */
    record Feature(String annotationType) implements Change {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withBean(new BeanSpec(
                    "with" + Names.simple(annotationType),
                    annotationType,
                    BeanSpec.Making.ANNOTATED,
                    "",
                    "",
                    Optional.empty(),
                    false,
                    false,
                    SOURCE));
        }

        @Override
        public String input() {
            return annotationType;
        }

        @Override
        public String describe() {
            return "with @" + Names.simple(annotationType);
        }

        @Override
        public String annotation() {
            return "@WithConfiguration(With" + Names.simple(annotationType) + ".class)";
        }

        @Override
        public Optional<String> member() {
            return Optional.of("@" + annotationType + " static class With" + Names.simple(annotationType) + " {}");
        }
    }

    /** Auto-configurations that are excluded, beside those that the test excludes. */
    record Exclusion(List<String> classNames, List<String> kept) implements Change {
        private static final String KEY = "spring.autoconfigure.exclude";

        @Override
        public Scenario applyTo(Scenario scenario) {
            return asProperty().applyTo(scenario);
        }

        @Override
        public String input() {
            return asProperty().input();
        }

        @Override
        public String describe() {
            return "with " + String.join(", ", classNames) + " excluded";
        }

        @Override
        public String annotation() {
            return asProperty().annotation();
        }

        private Property asProperty() {
            return new Property(
                    KEY,
                    Stream.concat(kept.stream(), classNames.stream()).distinct().collect(joining(",")));
        }
    }

    /** An auto-configuration comes as early as its declarations allow. */
    record Order(String className) implements Change {
        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withEarly(className);
        }

        @Override
        public String input() {
            return "order " + className;
        }

        @Override
        public String describe() {
            return "with " + className + " first";
        }

        @Override
        public String annotation() {
            return "@WithEarlyAutoConfiguration(names = " + Names.quoted(className) + ")";
        }
    }
}
