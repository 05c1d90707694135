package dev.conditiontest.internal.classpath;

import java.util.Set;
import java.util.function.Predicate;

/**
 * The code that each trial gets with the static state of a new JVM.
 *
 * @param entries they must include all that links against any of them
 * @param keepsStatics tells the test's own classes there, whose static fields keep the test's values
 */
public record FreshCode(Set<ClassPathEntry> entries, Predicate<String> keepsStatics) {
    public static final FreshCode NONE = new FreshCode(Set.of(), name -> false);
}
