package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.ResolvableType;

/**
 * Looks in a run for evidence that its crash is no fault of the code under test. Each excuse says what would settle it.
 */
final class Excuses {
    private static final Pattern WORD = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
    private static final int MOST_KEYS = 5;
    /** Spring asks these for more beans, and a mock has none to give. */
    private static final List<Class<?>> INFRASTRUCTURE =
            List.of(FactoryBean.class, BeanFactoryPostProcessor.class, BeanPostProcessor.class);

    private final Crash crash;
    private final Observations known;
    private final CodeUnderTest code;
    private final FailingCode failing;
    private final List<Thrown> thrown;
    private final Thrown root;

    Excuses(Crash crash, Observations known, FailingCode failing) {
        this.crash = crash;
        this.known = known;
        this.code = known.code();
        this.failing = failing;
        this.thrown = crash.seen().activity().thrown();
        this.root = thrown.get(thrown.size() - 1);
    }

    /** Evidence that no further trial could overturn. */
    Optional<String> certain() {
        return namedKeys()
                .or(this::refusal)
                .or(this::outside)
                .or(this::unfitMock)
                .or(() -> FailureText.unlistedSource(crash.run())
                        .filter(source -> crash.failure().missingBean().isPresent())
                        .map(source -> "an application may get the bean from an"
                                + " auto-configuration that the test does not list."));
    }

    /** Evidence that something was lacking, which may not be why it crashed. */
    Optional<String> likely() {
        return crash.cause() instanceof Cause.Throws ? calledMock().or(this::unsetKeys) : Optional.empty();
    }

    /** Spring's own exceptions about beans repeat annotations and inner messages, so they name nothing themselves. */
    private Optional<String> namedKeys() {
        Set<String> keys = Stream.of(
                        crash.seen().activity().keys().stream().map(Activity.KeyRead::key),
                        code.properties().all().stream().map(PropertyTypes.Property::key),
                        crash.trial().all(Change.Property.class).map(Change.Property::key),
                        crash.run().settingKeys().stream(),
                        Stream.of("spring.profiles.active"))
                .flatMap(Function.identity())
                .filter(key -> key.contains("."))
                .map(PropertyKey::uniform)
                .collect(toSet());
        List<String> named = thrown.stream()
                .filter(one -> !one.is(
                        "org.springframework.beans.BeansException",
                        "java.lang.LinkageError",
                        "java.lang.ClassNotFoundException"))
                .flatMap(one -> WORD.matcher(one.message()).results())
                .map(MatchResult::group)
                .filter(word -> keys.contains(PropertyKey.uniform(word)))
                .distinct()
                .toList();
        List<String> unset =
                named.stream().filter(crash.seen().heldKeys().negate()).toList();
        return named.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        unset.isEmpty()
                                ? "it refuses the value of " + String.join(" and ", named)
                                        + " on purpose. Set that in the test, to a value"
                                        + " that works, and the audit leaves it alone."
                                : lacks(unset));
    }

    /**
     * Boot's analyzers, and those of starters, exist to say what to change. Those of bean trouble and errors are for
     * bugs too.
     */
    private Optional<String> refusal() {
        List<String> explained = Stream.concat(Factories.read(code.loader()).stream(), code.factories().stream())
                .filter(factory -> factory.key().equals(FailureAnalyzer.class.getName()))
                .flatMap(factory -> code.types().load(factory.className()).stream())
                .flatMap(analyzer ->
                        Linking.attempt(() -> ResolvableType.forClass(AbstractFailureAnalyzer.class, analyzer)
                                        .resolveGeneric())
                                .stream())
                .map(Class::getName)
                .filter(type -> !type.matches("(java|jakarta|org\\.springframework\\.beans)\\..*")
                        && !type.equals(BindException.class.getName()))
                .toList();
        return thrown.stream()
                .filter(one -> one.is(explained.toArray(String[]::new))
                        && crash.failure().missingClass().isEmpty())
                .findFirst()
                .map(one -> "it refuses on purpose, with a " + Names.simple(one.type())
                        + ". Do in the test what that asks for.");
    }

    /** A parser's exception may extend {@code IOException} too. A file that went with a jar was never outside. */
    private Optional<String> outside() {
        return thrown.stream()
                .filter(one -> (one.is("java.io.IOException") && Jdk.ownsPackageOf(one.type()))
                        || one.is(
                                "java.net.SocketException",
                                "java.io.InterruptedIOException",
                                "java.nio.channels.UnresolvedAddressException",
                                "javax.naming.NamingException",
                                "java.util.concurrent.TimeoutException",
                                "java.sql.SQLTransientConnectionException",
                                "java.sql.SQLNonTransientConnectionException"))
                .filter(one -> crash.failure().missingClass().isEmpty()
                        && !(one.is("java.io.FileNotFoundException")
                                && crash.trial().has(Change.Dependency.class)
                                && known.wasActive(crash.culprit())))
                .findFirst()
                .map(one -> "it needs the outside, such as a server or a file. Give it"
                        + " that in the test, or set the property that keeps it off.");
    }

    /** The audit's own bean is not what an application's would be, whether or not anything calls it. */
    private Optional<String> unfitMock() {
        return crash.trial()
                .all(Change.Bean.class)
                .filter(bean -> crash.failure().missingClass().isEmpty()
                        && (INFRASTRUCTURE.stream()
                                        .anyMatch(special -> code.types().isSubtype(bean.type(), special.getName()))
                                || code.declarations()
                                        .of(bean.type())
                                        .filter(type -> !type.methods().isEmpty())
                                        .isPresent()
                                || (bean.type().equals(Object.class.getName())
                                        && bean.isWantedByName()
                                        && (crash.problem(BeanProblem.Kind.WRONG_TYPE)
                                                        .isPresent()
                                                || root.is("java.lang.ClassCastException")))))
                .findFirst()
                .map(bean -> noStandIn(Names.simple(bean.type())));
    }

    /** The fields of a mocked class are null, and reading one is no call. */
    private Optional<String> calledMock() {
        List<Change.Bean> all = crash.trial().all(Change.Bean.class).toList();
        // A trial of pairs has many mocks, and only those that reached the failing code can be to blame.
        List<Change.Bean> given = all.stream().anyMatch(bean -> failing.wasGiven(bean.name()))
                ? all.stream().filter(bean -> failing.wasGiven(bean.name())).toList()
                : all;
        boolean mayHaveReadAField = root.is("java.lang.NullPointerException")
                && given.stream()
                        .anyMatch(bean -> failing.wasGiven(bean.name())
                                && code.types()
                                        .load(bean.type())
                                        .filter(type -> !type.isInterface())
                                        .isPresent());
        return Optional.of(noStandIn(
                        given.isEmpty()
                                ? "the test's bean"
                                : given.stream()
                                        .map(bean -> Names.simple(bean.type()))
                                        .distinct()
                                        .collect(joining(" or "))))
                .filter(unused -> failing.calledAMock() || mayHaveReadAField);
    }

    private Optional<String> unsetKeys() {
        boolean needsNoValue = root.is(
                        "java.lang.Error",
                        "java.lang.ClassCastException",
                        "java.lang.ArithmeticException",
                        "java.util.ConcurrentModificationException")
                || (root.is("java.lang.IllegalStateException", "java.lang.UnsupportedOperationException")
                        && root.running().limit(1).anyMatch(frame -> Jdk.ownsPackageOf(frame.getClassName())));
        // If it worked with the very same settings, they are not what it lacks.
        boolean workedWithThem = known.all().stream()
                .anyMatch(where -> where.run().isActive(crash.culprit())
                        && settingsOf(where.trial()).equals(settingsOf(crash.trial())));
        List<String> keys = needsNoValue
                        || (workedWithThem
                                && crash.isOnTheWay()
                                && !crash.trial().has(Change.Bean.class))
                ? List.of()
                : failing.unsetKeys();
        return keys.isEmpty() ? Optional.empty() : Optional.of(lacks(keys));
    }

    private static Set<Change> settingsOf(Trial trial) {
        return trial.changes().stream()
                .filter(change -> change instanceof Change.Property
                        || change instanceof Change.Profile
                        || change instanceof Change.Platform)
                .collect(toSet());
    }

    private static String lacks(List<String> keys) {
        return "it lacks a setting. Give the test a @WithProperty for "
                + keys.stream().limit(MOST_KEYS).collect(joining(" or "))
                + (keys.size() > MOST_KEYS ? " or another key that it read." : ".");
    }

    private static String noStandIn(String type) {
        return "a mock cannot stand in for " + type + ". Audit once more with a @WithBean that works.";
    }
}
