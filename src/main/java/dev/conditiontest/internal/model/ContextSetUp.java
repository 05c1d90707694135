package dev.conditiontest.internal.model;

import java.util.List;
import java.util.Set;

/**
 * What a test has put into a context that it made itself, such as with an {@code ApplicationContextRunner}.
 *
 * @param registered the configurations that nothing else imported or scanned
 * @param properties they are not masked
 * @param webType the name of a {@code WebApplicationType}
 * @param beanTypes the classes of all beans that were created
 */
public record ContextSetUp(
        List<String> registered,
        List<GivenBean> beans,
        List<Setting> properties,
        List<String> profiles,
        String webType,
        Set<String> beanTypes) {

    /** A bean of the test's own. It is constructed if Spring was to call its constructor, and was given no instance. */
    public record GivenBean(String name, String type, boolean isConstructed, boolean isPrimary) {}
}
