package dev.conditiontest.gradle.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Properties;
import java.util.Set;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.artifacts.ExternalModuleDependency;
import org.gradle.api.plugins.jvm.JvmTestSuite;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.testing.base.TestingExtension;

/** Adds the library and JUnit's launcher to each test suite. A version that the build asks for wins. */
public final class TestDependencies {
    /** Any JUnit on the class path brings its BOM, which raises this to JUnit's own version. */
    private static final String OLDEST_LAUNCHER = "1.10.5";

    private TestDependencies() {}

    public static void addTo(Project project) {
        Set<String> done = new HashSet<>();
        Action<SourceSet> add = sources -> {
            if (done.add(sources.getName())) {
                add(
                        project,
                        sources.getImplementationConfigurationName(),
                        "dev.conditiontest:condition-test",
                        libraryVersion());
                add(
                        project,
                        sources.getRuntimeOnlyConfigurationName(),
                        "org.junit.platform:junit-platform-launcher",
                        OLDEST_LAUNCHER);
            }
        };
        project.getExtensions()
                .getByType(TestingExtension.class)
                .getSuites()
                .withType(JvmTestSuite.class)
                .all(suite -> add.execute(suite.getSources()));
        // Older builds make a source set for each kind of test, and no suite.
        project.getExtensions()
                .getByType(SourceSetContainer.class)
                .matching(sources -> sources.getName().matches(".*[tT]ests?"))
                .all(add);
    }

    private static void add(Project project, String configuration, String module, String version) {
        ExternalModuleDependency dependency =
                (ExternalModuleDependency) project.getDependencies().create(module);
        dependency.version(constraint -> constraint.prefer(version));
        project.getDependencies().add(configuration, dependency);
    }

    private static String libraryVersion() {
        try (InputStream in = requireNonNull(TestDependencies.class.getResourceAsStream("condition-test.properties"))) {
            Properties properties = new Properties();
            properties.load(in);
            return requireNonNull(properties.getProperty("version"));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
