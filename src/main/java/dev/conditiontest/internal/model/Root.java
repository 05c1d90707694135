package dev.conditiontest.internal.model;

import java.util.List;

/**
 * A class that no other class brought into the run.
 *
 * @param order its {@code @AutoConfigureOrder}
 * @param before the classes that it declares itself before
 * @param after the classes that it declares itself after
 * @param unknownNames those of both lists that are not on the class path
 */
public record Root(
        SubjectNode subject,
        Role role,
        boolean isAutoConfiguration,
        int order,
        List<String> before,
        List<String> after,
        List<String> unknownNames) {
    public String className() {
        return subject.className();
    }
}
