package dev.conditiontest.internal.changes;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** One value for one input of an application. It applies itself to a scenario, and is printed as an annotation. */
public sealed interface Change {
    /** Dependencies are removed together, since a jar that two of them brought goes only with both. */
    static Scenario applyAll(List<Change> changes, Scenario scenario) {
        List<Dependency> absent = new ArrayList<>();
        Scenario changed = scenario;
        for (Change change : changes) {
            if (change instanceof Dependency dependency) {
                absent.add(dependency);
            } else {
                changed = change.applyTo(changed);
            }
        }
        return absent.isEmpty() ? changed : changed.withClassPath(AbsentDependencies.of(absent, scenario));
    }

    Scenario applyTo(Scenario scenario);

    /** What it sets. Two changes of one input exclude each other. */
    String input();

    /** Such as {@code with a=b}. It goes into ids, so it has no version or path, and its wording is released. */
    String describe();

    /** As source code. */
    String annotation();

    /** What the annotation needs in the test class. */
    default Optional<String> member() {
        return Optional.empty();
    }

    /** False for a change that only gets the application past another obstacle. An id leaves those out. */
    default boolean isTrigger() {
        return true;
    }

    private static Scenario set(Scenario scenario, String key, String value) {
        return scenario.withProperties(
                PropertyBlock.of(List.of(new Setting(key, value, Setting.AUDIT)), Setting.AUDIT));
    }

    /** A property's value. The audit chose it, so it is no secret, unless it copied a credential from a condition. */
    record Property(String key, String value, Choice choice) implements Change {

        /** The engine sets this property to a directory that it deletes after the trial. */
        public static final String SCRATCH_DIRECTORY = "conditiontest.scratch-directory";

        /** How the value was chosen. */
        public enum Choice {
            /** The code names it, or it is a constant of the property's type. */
            NAMED,
            /** Any value would do, so this is one that binds. */
            MADE_UP,
            /**
             * Any text would do. The trial gets a temporary path in place of the value, in case the code creates a
             * file.
             */
            MADE_UP_PATH
        }

        public Property(String key, String value) {
            this(key, value, Choice.NAMED);
        }

        public boolean isMadeUp() {
            return choice != Choice.NAMED;
        }

        public boolean isBoolean() {
            return choice == Choice.NAMED && (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false"));
        }

        @Override
        public Scenario applyTo(Scenario scenario) {
            return set(scenario, key, choice == Choice.MADE_UP_PATH ? "${" + SCRATCH_DIRECTORY + "}/made-up" : value);
        }

        @Override
        public String input() {
            return "property " + PropertyKey.uniform(PropertyKey.successorOf(key));
        }

        @Override
        public String describe() {
            return "with " + key + "=" + shownValue();
        }

        @Override
        public String annotation() {
            String written = choice == Choice.MADE_UP_PATH ? "${java.io.tmpdir}/made-up" : shownValue();
            return "@WithProperty(" + Names.quoted(key + "=" + written) + ")";
        }

        private String shownValue() {
            return Secrets.isACredential(key, value) ? Secrets.MASK : value;
        }
    }

    /** A value for a property that a profile lacks, so that the start gets on to what comes after. */
    record Dummy(String key, String value) implements Change {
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
            return "with a dummy value for " + key;
        }

        @Override
        public String annotation() {
            return asProperty().annotation();
        }

        @Override
        public boolean isTrigger() {
            return false;
        }

        private Property asProperty() {
            return new Property(key, value);
        }
    }

    /** A profile, beside those that a file or the machine activates and that the annotation would replace. */
    record Profile(String name, List<String> kept) implements Change {
        @Override
        public Scenario applyTo(Scenario scenario) {
            Scenario changed = scenario;
            for (String profile : all()) {
                changed = changed.withProfile(profile);
            }
            return changed;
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
     * A dependency that is absent, with all that only it brought.
     *
     * @param artifact its name in the dependency graph
     * @param staying the artifacts that an application has all the same
     * @param name for messages, without a version
     * @param attribute of the annotation
     */
    record Dependency(String artifact, List<String> staying, String name, String attribute) implements Change {

        @Override
        public Scenario applyTo(Scenario scenario) {
            return applyAll(List.of(this), scenario);
        }

        @Override
        public String input() {
            return "dependency " + artifact;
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

    /** A module that an image made with jlink lacks. */
    record JdkModule(String name, List<String> packages) implements Change {

        @Override
        public Scenario applyTo(Scenario scenario) {
            Exclusion gone = new Exclusion(Set.of(), Set.copyOf(packages), Set.of(), Set.of());
            return scenario.withClassPath(ClassPathChange.of(gone, List.of()));
        }

        @Override
        public String input() {
            return "module " + name;
        }

        @Override
        public String describe() {
            return "without the JDK module " + name;
        }

        @Override
        public String annotation() {
            return "@WithClasspathExclusion(packages = " + Names.quotedArray(packages) + ")";
        }
    }

    /**
     * An application's own bean. It is a mock, unless it is a plain string or object, or has an implementation.
     *
     * @param isWantedByName whether its name matters
     * @param generic the bean method whose type arguments it has
     * @param implementation the class that the user has named as a stand-in
     */
    record Bean(
            String type,
            String name,
            boolean isWantedByName,
            Optional<Generic> generic,
            boolean inParent,
            Role role,
            Optional<String> implementation)
            implements Change {

        /** A bean method, and its return type as source code. */
        public record Generic(String className, String method, String typeName) {}

        /** What the bean is among those of its type. */
        public enum Role {
            PLAIN,
            SECOND,
            PRIMARY
        }

        public Bean as(Role other) {
            String otherName = other.name().toLowerCase(Locale.ROOT) + StringUtils.capitalize(name);
            return new Bean(type, otherName, false, generic, inParent, other, implementation);
        }

        @Override
        public Scenario applyTo(Scenario scenario) {
            Optional<Generic> typeArguments = generic.filter(method -> isMock());
            return scenario.withBean(new BeanSpec(
                    name,
                    implementation.orElse(type),
                    isMock() ? BeanSpec.Making.MOCK : BeanSpec.Making.CONSTRUCTOR,
                    typeArguments.map(Generic::className).orElse(""),
                    typeArguments.map(Generic::method).orElse(""),
                    Optional.empty(),
                    role == Role.PRIMARY,
                    inParent,
                    Setting.AUDIT));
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
            boolean hasFactory = member().isPresent();
            String what = hasFactory
                    ? "factory = " + Names.quoted(factory())
                    : "value = " + Names.canonical(implementation.orElse(type)) + ".class";
            return "@WithBean(" + what + ", name = " + Names.quoted(name)
                    + (inParent ? ", inParent = true" : "")
                    + (role == Role.PRIMARY ? ", primary = true" : "")
                    + (isMock() && !hasFactory ? ", mock = true)" : ")");
        }

        @Override
        public Optional<String> member() {
            return generic.filter(method -> isMock())
                    .map(method -> "static " + method.typeName() + " " + factory()
                            + "() { return org.mockito.Mockito.mock(); }");
        }

        private String factory() {
            return name.replaceAll("\\W", "") + "Bean";
        }

        public boolean isMock() {
            return implementation.isEmpty()
                    && !type.equals(String.class.getName())
                    && !type.equals(Object.class.getName());
        }
    }

    /** The mocks give other answers. Only a control trial has this change, so no user sees it. */
    record MockAnswers(BeanSpec.Making making, Set<String> beanNames) implements Change {

        @Override
        public Scenario applyTo(Scenario scenario) {
            return scenario.withBeansReplaced(
                    bean -> bean.making().isMock() && beanNames.contains(bean.name()) ? bean.madeAs(making) : bean);
        }

        @Override
        public String input() {
            return "answers of mocks";
        }

        @Override
        public String describe() {
            return "with other answers from its mocks";
        }

        @Override
        public String annotation() {
            return "// The mocks are stubbed.";
        }
    }

    /**
     * One of Spring's {@code @Enable…} annotations, on a configuration of the application.
     *
     * @param webType the only type of application that has it; {@code NONE} for any
     */
    record Feature(String annotationType, WebType webType) implements Change {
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
                    Setting.AUDIT));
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
    record Excluded(List<String> classNames, List<String> kept) implements Change {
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

        @Override
        public boolean isTrigger() {
            return false;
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
