package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.ResolvableType;

/** Recognises an exception with which code rejects a configuration on purpose, and tells its user why. */
final class Rejections {

    private static final Pattern WORD = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

    /** They throw with their caller's message. */
    private static final Pattern ASSERTION_CLASS =
            Pattern.compile("java\\.util\\.Objects|.*\\.(Assert|Preconditions|Validate)");

    /**
     * Boot has analyzers for these too, but they stand for mistakes in code as often as for those in a configuration.
     */
    private static final Pattern NO_SIGN_OF_INTENT =
            Pattern.compile("(java|jakarta)\\..*|org\\.springframework\\.(?!boot|cloud).*"
                    + "|.*\\.(BindException|InvalidConfigurationPropertyNameException)");

    private final Crash crash;
    private final CodeUnderTest code;

    Rejections(Crash crash, CodeUnderTest code) {
        this.crash = crash;
        this.code = code;
    }

    /** The words in the messages. Spring's own exceptions about beans only repeat annotations and inner messages. */
    static List<String> wordsIn(StartupFailure failure) {
        return failure.thrown().stream()
                .filter(one -> !one.is(
                        "org.springframework.beans.BeansException",
                        "java.lang.LinkageError",
                        "java.lang.ClassNotFoundException"))
                .flatMap(one -> wordsIn(one).stream())
                .toList();
    }

    /** For a property that has a value. */
    Optional<String> ofAValue() {
        List<String> named = namedProperties();
        if (!named.stream().allMatch(crash.result().heldKeys()) || isTheApplicationsOwnChoice()) {
            return Optional.empty();
        }
        List<String> rejected = named.isEmpty() ? propertiesWhoseValueIsNamed() : named;
        return rejected.isEmpty()
                ? Optional.empty()
                : Optional.of("it rejects the value of " + String.join(" and ", rejected)
                        + " on purpose. Set that in the test, to a"
                        + " value that works, and the audit leaves it alone.");
    }

    /** For a property that it asks for by name, or an exception that has a {@code FailureAnalyzer} to explain it. */
    Optional<String> ofAnythingElse() {
        List<String> unset = namedProperties().stream()
                .filter(crash.result().heldKeys().negate())
                .toList();
        if (!unset.isEmpty()) {
            return Optional.of(
                    "it asks for a property. Give the test a @WithProperty for " + String.join(" and ", unset) + ".");
        }
        if (isTheApplicationsOwnChoice()) {
            return Optional.empty();
        }
        String[] explained = analyzedExceptions().toArray(String[]::new);
        return crash.failure().thrown().stream()
                .filter(one ->
                        one.is(explained) && crash.failure().missingClass().isEmpty())
                .findFirst()
                .map(one -> "it rejects this configuration on purpose, with a " + Names.simple(one.type())
                        + ". Do in the test what that asks for.");
    }

    /** If the audit has set no property, an application rejects what its own files say, and that is a fault. */
    private boolean isTheApplicationsOwnChoice() {
        return code.isApplication() && !crash.trial().has(Change.Property.class);
    }

    private List<String> namedProperties() {
        Set<String> known = new HashSet<>(crash.run().settingKeys());
        known.add("spring.profiles.active");
        crash.result().activity().keys().forEach(read -> known.add(read.key()));
        code.properties().all().forEach(property -> known.add(property.key()));
        Set<String> uniformKeys = known.stream()
                .filter(key -> key.contains("."))
                .map(PropertyKey::uniform)
                .collect(toSet());
        Set<String> named = new LinkedHashSet<>();
        for (String word : failsInASetter() ? wordsIn(crash.failure().root()) : wordsIn(crash.failure())) {
            String uniform = PropertyKey.uniform(word);
            if (uniformKeys.contains(uniform)) {
                named.add(word);
            }
            // A message may leave the prefix out.
            for (Change.Property change : crash.trial().all(Change.Property.class)) {
                if (uniform.contains(".") && PropertyKey.uniform(change.key()).endsWith("." + uniform)) {
                    named.add(change.key());
                }
            }
        }
        return List.copyOf(named);
    }

    /** The binder's own message then names the property, whatever went wrong. */
    private boolean failsInASetter() {
        return crash.failure().thrown().stream().anyMatch(one -> one.is(BindException.class.getName()))
                && !new FaultLocator(crash.run(), code).ownFrames().isEmpty();
    }

    private List<String> propertiesWhoseValueIsNamed() {
        Set<String> words = new HashSet<>();
        for (Thrown one : crash.failure().thrown()) {
            if (isThrownExplicitly(one)) {
                wordsIn(one).forEach(word -> words.add(Names.uniformKey(word)));
            }
        }
        return crash.trial().all(Change.Property.class).stream()
                .filter(change ->
                        !change.isBoolean() && !change.isMadeUp() && words.contains(Names.uniformKey(change.value())))
                .map(Change.Property::key)
                .toList();
    }

    /** The JDK and Spring quote a value too, when code has passed it to them by mistake. */
    private boolean isThrownExplicitly(Thrown thrown) {
        if (thrown.frames().isEmpty() || !crash.result().isThrownByCode()) {
            return false;
        }
        StackTraceElement top = thrown.frames().get(0);
        if (ASSERTION_CLASS.matcher(top.getClassName()).matches()) {
            return true;
        }
        return (code.owns(top.getClassName()) || !top.getClassName().startsWith("org.springframework."))
                && code.bytecode().classNamed(top.getClassName()).methodsNamed(top.getMethodName()).stream()
                        .anyMatch(method -> method.instantiated().contains(thrown.type()));
    }

    private List<String> analyzedExceptions() {
        List<Factories> factories = new ArrayList<>(Factories.read(code.loader()));
        factories.addAll(code.factories());
        return factories.stream()
                .filter(factory -> factory.key().equals(FailureAnalyzer.class.getName()))
                .flatMap(factory -> code.types().load(factory.className()).stream())
                .flatMap(analyzer -> exceptionOf(analyzer).stream())
                .filter(type -> !NO_SIGN_OF_INTENT.matcher(type).matches())
                .toList();
    }

    private static Optional<String> exceptionOf(Class<?> analyzer) {
        return Linking.attempt(() -> ResolvableType.forClass(AbstractFailureAnalyzer.class, analyzer)
                        .resolveGeneric())
                .map(Class::getName);
    }

    private static List<String> wordsIn(Thrown thrown) {
        return WORD.matcher(thrown.message()).results().map(MatchResult::group).toList();
    }
}
