package dev.conditiontest.gradle;

import dev.conditiontest.gradle.internal.ConsumerClassPath;
import dev.conditiontest.gradle.internal.CoverageGate;
import dev.conditiontest.gradle.internal.TestDependencies;
import dev.conditiontest.gradle.internal.TestTaskSetUp;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.tasks.testing.Test;

/**
 * Adds condition-test to a Java project's test suites, and tells their JVMs what only Gradle knows.
 *
 * @see ConditionTestExtension
 * @since 0.4.0
 */
public class ConditionTestPlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        ConditionTestExtension extension =
                project.getExtensions().create("conditionTest", ConditionTestExtension.class);
        project.getPluginManager().withPlugin("java", java -> {
            TestDependencies.addTo(project);
            Configuration consumer = ConsumerClassPath.create(project);
            project.getTasks()
                    .withType(Test.class)
                    .configureEach(test -> new TestTaskSetUp(test, extension, consumer).apply());
            CoverageGate.register(project, extension);
        });
    }
}
