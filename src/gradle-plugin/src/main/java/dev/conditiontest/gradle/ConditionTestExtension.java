package dev.conditiontest.gradle;

import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;

/**
 * The {@code conditionTest} block of a build script. Everything in it is optional.
 *
 * <pre>
 * conditionTest {
 *     minimumCoverage = 90
 *     allContexts = true
 *     classpathOverrides.add("com.google.code.gson:gson:2.10.1")
 * }</pre>
 *
 * @since 0.4.0
 */
public abstract class ConditionTestExtension {
    /**
     * The percentage of condition outcomes that all test suites together must cover. Setting it turns coverage on, and
     * makes {@code check} run {@code conditionCoverageCheck}.
     */
    public abstract Property<Integer> getMinimumCoverage();

    /** Whether coverage also counts the contexts of runners and of Spring's own test annotations. */
    public abstract Property<Boolean> getAllContexts();

    /** The artifacts that tests name in {@code @WithClasspathOverride}, each as {@code group:artifact:version}. */
    public abstract SetProperty<String> getClasspathOverrides();

    /**
     * Snapshots and baselines that the plugin does not find by itself, such as those outside the project's directory.
     */
    public abstract ConfigurableFileCollection getStoredFiles();
}
