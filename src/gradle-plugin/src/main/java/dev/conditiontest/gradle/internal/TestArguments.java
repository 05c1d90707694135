package dev.conditiontest.gradle.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Input;
import org.gradle.process.CommandLineArgumentProvider;

/** The test JVM's system properties. */
final class TestArguments implements CommandLineArgumentProvider {
    private final Provider<File> factsFile;
    private final Provider<List<String>> properties;

    TestArguments(Provider<File> factsFile, Provider<List<String>> properties) {
        this.factsFile = factsFile;
        this.properties = properties;
    }

    @Input
    public Provider<List<String>> getProperties() {
        return properties;
    }

    @Override
    public Iterable<String> asArguments() {
        List<String> arguments = new ArrayList<>(properties.get());
        arguments.add("-Dconditiontest.gradle.facts=" + factsFile.get());
        return arguments;
    }
}
