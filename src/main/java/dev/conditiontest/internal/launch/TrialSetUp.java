package dev.conditiontest.internal.launch;

import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.text.Secrets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * How a trial differs from a test.
 *
 * @param fresh the code that is defined again for this trial alone
 * @param usesShortcuts whether mocks are subclasses where they can be, and pointcuts are cached, which is far quicker
 * @param onSecrets is told the environment's secrets before any bean is created, in case the trial never ends
 * @param leftToTheDeployment for an application, which placeholders in its files get a dummy value
 */
public record TrialSetUp(
        Goal goal,
        FreshCode fresh,
        boolean usesShortcuts,
        Consumer<Secrets> onSecrets,
        Optional<Predicate<String>> leftToTheDeployment) {}
