package dev.conditiontest.internal.audit;

import dev.conditiontest.internal.audit.results.Results;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps the results of quick audits that failed, so that a build tool's rerun of a failed test does not repeat the
 * audit.
 */
final class FailedQuickAudits {

    private static final ClassValue<Map<List<Object>, Results>> BY_TEST_CLASS = new ClassValue<>() {
        @Override
        protected Map<List<Object>, Results> computeValue(Class<?> testClass) {
            return new ConcurrentHashMap<>();
        }
    };

    private FailedQuickAudits() {}

    /** The key is equal for each run of one audit of one test. */
    static Optional<Results> find(Class<?> testClass, List<Object> key) {
        return Optional.ofNullable(BY_TEST_CLASS.get(testClass).get(key));
    }

    static void keep(Class<?> testClass, List<Object> key, Results results) {
        BY_TEST_CLASS.get(testClass).put(key, results);
    }
}
