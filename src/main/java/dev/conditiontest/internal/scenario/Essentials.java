package dev.conditiontest.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What no exclusion may remove. */
public final class Essentials {

    private static final List<String> NEVER_EVEN_IN_PART = List.of("java.lang.", "org.junit.", "org.opentest4j.");

    private static final Map<String, List<String>> MARKERS = new TreeMap<>(Map.of(
            "java.lang", List.of("java.lang.Object"),
            "the core of the JDK",
                    List.of(
                            "java.util.List",
                            "java.io.InputStream",
                            "java.net.URL",
                            "java.nio.file.Path",
                            "java.util.concurrent.ConcurrentHashMap"),
            "JUnit",
                    List.of(
                            "org.junit.jupiter.api.Test",
                            "org.junit.jupiter.engine.JupiterTestEngine",
                            "org.junit.platform.commons.JUnitException",
                            "org.junit.platform.engine.TestEngine",
                            "org.opentest4j.AssertionFailedError"),
            "AssertJ", List.of("org.assertj.core.api.Assertions"),
            "condition-test", List.of(ConditionTest.class.getName()),
            "Spring",
                    List.of(
                            "org.apache.commons.logging.LogFactory",
                            "org.springframework.aop.scope.ScopedProxyUtils",
                            "org.springframework.beans.factory.BeanFactory",
                            "org.springframework.boot.SpringApplication",
                            "org.springframework.boot.autoconfigure.AutoConfiguration",
                            "org.springframework.boot.autoconfigure.condition.SpringBootCondition",
                            "org.springframework.boot.test.context.runner.ApplicationContextRunner",
                            "org.springframework.context.ApplicationContext",
                            "org.springframework.context.annotation.Configuration",
                            "org.springframework.core.SpringVersion",
                            "org.springframework.core.env.Environment",
                            "org.springframework.expression.Expression",
                            "org.springframework.util.ClassUtils")));

    private static final Pattern TEST_TOOL = Pattern.compile(
            "(org\\.(junit(\\..*)?|opentest4j|apiguardian|assertj|hamcrest|mockito|objenesis|jacoco|apache\\.maven\\.surefire)"
                    + "|net\\.bytebuddy):.*|dev\\.conditiontest:condition-test"
                    + "|org\\.springframework(:spring-test|\\.boot:spring-boot-test(-autoconfigure)?)");

    private Essentials() {}

    static boolean isTestTool(String group, String artifact) {
        return TEST_TOOL.matcher(group + ":" + artifact).matches();
    }

    static boolean isPartOfSpring(Artifact artifact) {
        return holdsAny(artifact, requireNonNull(MARKERS.get("Spring")).stream());
    }

    /** Whether the artifact is on every test's class path, whatever brought it there and whatever it requires. */
    public static boolean alwaysStays(Artifact artifact) {
        return isTestTool(artifact.group(), artifact.name())
                || holdsAny(artifact, MARKERS.values().stream().flatMap(List::stream));
    }

    private static boolean holdsAny(Artifact artifact, Stream<String> classNames) {
        return classNames
                .map(Names::classFile)
                .anyMatch(file -> artifact.entries().stream().anyMatch(entry -> entry.contains(file)));
    }

    /** Whether this library itself links against the entry. */
    public static boolean isEssential(ClassPathEntry entry) {
        return MARKERS.values().stream()
                .flatMap(List::stream)
                .map(Names::classFile)
                .anyMatch(entry::contains);
    }

    public static boolean isEssential(String className) {
        return NEVER_EVEN_IN_PART.stream().anyMatch(className::startsWith)
                || MARKERS.values().stream().anyMatch(markers -> markers.contains(className));
    }

    /** The name of something essential that the exclusion removes. */
    public static Optional<String> removedBy(Exclusion exclusion, ClassPath classPath, Class<?> testClass) {
        return MARKERS.entrySet().stream()
                .filter(essential ->
                        essential.getValue().stream().anyMatch(marker -> exclusion.removes(marker, classPath)))
                .map(Map.Entry::getKey)
                .reduce((one, other) -> one + " and " + other)
                .or(() -> Stream.concat(exclusion.classes().stream(), exclusion.packages().stream())
                        .filter(name -> NEVER_EVEN_IN_PART.stream().anyMatch(name::startsWith))
                        .findFirst()
                        .map(name -> name.startsWith("java.") ? "a part of java.lang" : "a part of JUnit"))
                .or(() -> exclusion.removes(testClass.getName(), classPath)
                        ? Optional.of("the test class itself")
                        : Optional.empty());
    }

    /** Why the test's classes cannot be loaded a second time, if they cannot. */
    public static Optional<String> whyNoIsolation(Class<?> testClass) {
        if (System.getProperty("jdk.module.path") != null
                || testClass.getModule().isNamed()) {
            return Optional.of(
                    "classes cannot be excluded from the module path. Run the tests on the class path: set Surefire's"
                            + " <useModulePath>false</useModulePath>, or Gradle's modularity.inferModulePath = false.");
        }
        if (ClassPath.of(testClass).entryOf(testClass.getName()).isEmpty()) {
            return Optional.of("the jars and directories behind "
                    + testClass.getClassLoader().getClass().getName() + " cannot be found.");
        }
        return Optional.empty();
    }
}
