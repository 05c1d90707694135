package dev.conditiontest.gradle.internal;

import dev.conditiontest.gradle.ConditionTestExtension;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.result.ResolvedArtifactResult;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.bundling.Jar;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.logging.TestExceptionFormat;

/** Gives one test task its inputs, outputs and arguments. All is lazy, since the build script runs afterwards. */
public final class TestTaskSetUp {
    private static final String UPDATE = "conditiontest.update";
    private static final String ALL_CONTEXTS = "conditiontest.coverage.allContexts";

    private final Test test;
    private final Project project;
    private final ConditionTestExtension extension;
    private final Configuration consumer;
    private final ReportDirectories reports;
    private final Map<String, Configuration> overrides = new HashMap<>();

    public TestTaskSetUp(Test test, ConditionTestExtension extension, Configuration consumer) {
        this.test = test;
        this.project = test.getProject();
        this.extension = extension;
        this.consumer = consumer;
        this.reports = new ReportDirectories(test);
    }

    public void apply() {
        if (test.getTestLogging().getExceptionFormat() == TestExceptionFormat.SHORT) {
            test.getTestLogging().setExceptionFormat(TestExceptionFormat.FULL);
        }
        Property<BuildFacts> facts =
                project.getObjects().property(BuildFacts.class).value(project.provider(this::facts));
        facts.finalizeValueOnRead();
        Provider<List<String>> portable = project.provider(() -> facts.get().portable());
        Provider<List<String>> local = project.provider(() -> facts.get().local());
        FileCollection stored = project.files(StoredFiles.of(project), extension.getStoredFiles())
                .getAsFileTree();
        Provider<File> audit = project.provider(reports::audit);
        Provider<File> coverage = project.provider(reports::coverage);

        test.getInputs().property("conditionTestFacts", portable);
        test.getInputs()
                .files(stored)
                .withPropertyName("conditionTestStoredFiles")
                .withPathSensitivity(PathSensitivity.RELATIVE)
                .ignoreEmptyDirectories();
        test.getInputs()
                .files(project.provider(this::overridingJars))
                .withPropertyName("conditionTestOverrides")
                .withPathSensitivity(PathSensitivity.NAME_ONLY);
        test.getOutputs().dir(audit).withPropertyName("conditionTestAudit");
        test.getOutputs().dir(coverage).withPropertyName("conditionTestCoverage");

        // An update changes the task's own inputs, so it must always run.
        Provider<Boolean> isUpdating = project.provider(this::isUpdating);
        test.getOutputs().upToDateWhen(task -> !isUpdating.get());
        test.getOutputs().doNotCacheIf("snapshots and baselines are being updated", task -> isUpdating.get());

        Provider<File> file = project.getLayout()
                .getBuildDirectory()
                .file("tmp/" + test.getName() + "/condition-test.tsv")
                .map(found -> found.getAsFile());
        test.getJvmArgumentProviders().add(new TestArguments(file, project.provider(this::properties)));
        test.doFirst(
                "prepare condition-test",
                new Preparation(file, portable, local, stored, List.of(audit, coverage), reports.partPrefix()));
    }

    private boolean isUpdating() {
        return project.getProviders()
                .systemProperty(UPDATE)
                .orElse(project.getProviders().gradleProperty(UPDATE))
                .map(Boolean::parseBoolean)
                .getOrElse(Boolean.parseBoolean(
                        String.valueOf(test.getSystemProperties().get(UPDATE))));
    }

    private List<String> properties() {
        List<String> arguments = new ArrayList<>();
        if (isUpdating()) {
            arguments.add("-D" + UPDATE + "=true");
        }
        if (extension.getAllContexts().isPresent()
                && !test.getSystemProperties().containsKey(ALL_CONTEXTS)) {
            arguments.add("-D" + ALL_CONTEXTS + "=" + extension.getAllContexts().get());
        }
        return arguments;
    }

    private BuildFacts facts() {
        BuildFacts facts = new BuildFacts();
        facts.add("task", test.getPath());
        facts.add("partPrefix", reports.partPrefix());
        facts.addLocal("project", project.getProjectDir().getPath());
        facts.addLocal(
                "generated",
                project.getLayout().getBuildDirectory().get().getAsFile().getPath());
        facts.addLocal("auditDir", reports.audit().getPath());
        facts.addLocal("coverageDir", reports.coverage().getPath());
        if (extension.getMinimumCoverage().isPresent()) {
            facts.add("gate", "true");
        }
        SourceSets.of(test).ifPresent(sources -> addTheClassPath(sources, facts));
        extension.getClasspathOverrides().get().forEach(coordinates -> addOverride(coordinates, facts));
        return facts;
    }

    private void addTheClassPath(SourceSet tests, BuildFacts facts) {
        Set<File> own = new HashSet<>();
        for (SourceSet sources : SourceSets.all(project)) {
            boolean isMain = sources.getName().equals(SourceSet.MAIN_SOURCE_SET_NAME);
            if (isMain || sources.equals(tests) || sources.getName().matches("test.*|.*Tests?")) {
                for (File file : outputOf(sources)) {
                    facts.addLocal(isMain ? "main" : "test", file.getPath());
                    own.add(file);
                }
            }
        }
        Configuration runtime = project.getConfigurations().getByName(tests.getRuntimeClasspathConfigurationName());
        new DependencyFacts(project, runtime, consumer, own).addTo(facts);
    }

    private Set<File> outputOf(SourceSet sources) {
        Set<File> files = new LinkedHashSet<>(sources.getOutput().getFiles());
        if (project.getTasks().getNames().contains(sources.getJarTaskName())) {
            files.add(project.getTasks()
                    .named(sources.getJarTaskName(), Jar.class)
                    .get()
                    .getArchiveFile()
                    .get()
                    .getAsFile());
        }
        return files;
    }

    private void addOverride(String coordinates, BuildFacts facts) {
        for (ResolvedArtifactResult artifact :
                overrideOf(coordinates).getIncoming().getArtifacts()) {
            if (artifact.getId().getComponentIdentifier() instanceof ModuleComponentIdentifier module) {
                facts.addLocal(
                        "override",
                        coordinates,
                        module.getGroup() + ":" + module.getModule(),
                        artifact.getFile().getPath());
            }
        }
    }

    private List<Configuration> overridingJars() {
        // The configuration cache of Gradle 8.10 cannot restore an immutable list of them.
        List<Configuration> jars = new ArrayList<>();
        extension.getClasspathOverrides().get().forEach(coordinates -> jars.add(overrideOf(coordinates)));
        return jars;
    }

    /** Each is resolved alone, so that two versions of one library can both be fetched. */
    private Configuration overrideOf(String coordinates) {
        return overrides.computeIfAbsent(coordinates, key -> {
            Configuration alone = project.getConfigurations()
                    .detachedConfiguration(project.getDependencies().create(key));
            ConsumerClassPath.copyAttributes(project, consumer, alone);
            return alone;
        });
    }
}
