package dev.conditiontest.gradle.internal;

import java.util.Map;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.attributes.Attribute;
import org.gradle.api.attributes.AttributeContainer;
import org.gradle.api.plugins.JavaPlugin;

/**
 * What another project gets at run time if it depends on this one. The project's own run-time class path may have more.
 */
public final class ConsumerClassPath {
    private ConsumerClassPath() {}

    public static Configuration create(Project project) {
        Configuration runtime = project.getConfigurations().getByName(JavaPlugin.RUNTIME_CLASSPATH_CONFIGURATION_NAME);
        Configuration declared = project.getConfigurations().create("conditionTestConsumer");
        declared.setCanBeConsumed(false);
        declared.setCanBeResolved(false);
        project.getDependencies()
                .add(declared.getName(), project.getDependencies().project(Map.of("path", project.getPath())));

        Configuration consumer = project.getConfigurations().create("conditionTestConsumerClasspath");
        consumer.setDescription("What a consumer of this project gets at run time.");
        consumer.setCanBeConsumed(false);
        consumer.extendsFrom(declared);
        // A build may keep its versions in a platform that it does not publish.
        consumer.shouldResolveConsistentlyWith(runtime);
        copyAttributes(project, runtime, consumer);
        return consumer;
    }

    static void copyAttributes(Project project, Configuration from, Configuration to) {
        for (Attribute<?> attribute : from.getAttributes().keySet()) {
            copy(project, attribute, from.getAttributes(), to.getAttributes());
        }
    }

    /** Lazily, since the build script may yet change the Java version. */
    private static <T> void copy(
            Project project, Attribute<T> attribute, AttributeContainer from, AttributeContainer to) {
        to.attributeProvider(attribute, project.provider(() -> from.getAttribute(attribute)));
    }
}
