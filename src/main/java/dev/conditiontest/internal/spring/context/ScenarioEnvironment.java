package dev.conditiontest.internal.spring.context;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Gives an environment the scenario's properties, in an application's order of precedence. */
final class ScenarioEnvironment {

    private static final String FILE_LIST = "conditionTestFiles";

    private final Scenario scenario;
    private final ClassLoader loader;
    private final List<PropertyFile> files = new ArrayList<>();
    private final List<List<Setting>> pairsByBlock = new ArrayList<>();
    private final List<Setting> settings = new ArrayList<>();

    /** Reads the files at once, so that a faulty one is a mistake of the test and not a failure of the context. */
    ScenarioEnvironment(Scenario scenario, ClassLoader loader) {
        this.scenario = scenario;
        this.loader = loader;
        scenario.properties().forEach(block -> pairsByBlock.add(new ArrayList<>(block.pairs())));
        for (int block = 0; block < pairsByBlock.size(); block++) {
            for (String file : scenario.properties().get(block).files()) {
                files.add(PropertyFile.find(file, scenario, block, loader));
            }
        }
        if (!files.isEmpty()) {
            readFiles();
        }
        settings.addAll(scenario.environmentVariables());
        settings.addAll(scenario.systemProperties());
        pairsByBlock.forEach(settings::addAll);
        Collections.reverse(settings);
    }

    /** All that the test set, nearest first. */
    List<Setting> settings() {
        return settings;
    }

    void applyTo(ConfigurableEnvironment environment) {
        MutablePropertySources sources = environment.getPropertySources();

        if (!scenario.environmentVariables().isEmpty()) {
            Map<String, Object> variables = new LinkedHashMap<>(environment.getSystemEnvironment());
            variables.putAll(toMap(scenario.environmentVariables()));
            String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
            sources.replace(name, new SystemEnvironmentPropertySource(name, variables));
        }
        for (int block = 0; block < pairsByBlock.size(); block++) {
            sources.addFirst(new MapPropertySource("conditionTestProperties" + block, toMap(pairsByBlock.get(block))));
        }
        RandomValuePropertySource.addToEnvironment(environment);
        ConfigurationPropertySources.attach(environment);
        if (!scenario.profiles().isEmpty()) {
            environment.setActiveProfiles(scenario.profiles().toArray(String[]::new));
        }
        if (!files.isEmpty() || mentionsConfigData()) {
            applyConfigData(environment);
        }
    }

    private boolean mentionsConfigData() {
        return settings.stream()
                .map(setting -> Names.uniformKey(setting.key()))
                .anyMatch(key -> key.startsWith("springprofiles") || key.startsWith("springconfig"));
    }

    /**
     * Boot's own processing of files, imports and profiles, with the test's files in place of the default locations.
     */
    private void applyConfigData(ConfigurableEnvironment environment) {
        Map<String, Object> locations =
                new HashMap<>(Map.of("spring.config.location[0]", "optional:classpath:/condition-test/none/"));
        files.forEach(file -> locations.put("spring.config.location[" + locations.size() + "]", file.location()));
        environment.getPropertySources().addLast(new MapPropertySource(FILE_LIST, locations));
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
            ConfigDataEnvironmentPostProcessor.applyTo(environment);
        } finally {
            environment.getPropertySources().remove(FILE_LIST);
        }
    }

    private void readFiles() {
        StandardEnvironment trial = new StandardEnvironment();
        try {
            applyTo(trial);
        } catch (RuntimeException failure) {
            throw new Mistake(
                    files.get(files.size() - 1).source(),
                    "Boot cannot use "
                            + files.stream().map(PropertyFile::location).collect(joining(", ")) + ": "
                            + Causes.describe(Causes.root(failure)),
                    failure);
        }
        for (PropertyFile file : files) {
            for (PropertySource<?> source : trial.getPropertySources()) {
                if (source instanceof EnumerablePropertySource<?> loaded
                        && source.getName().contains("via location '" + file.location() + "'")) {
                    Arrays.stream(loaded.getPropertyNames())
                            .forEach(key -> note(file, key, String.valueOf(loaded.getProperty(key))));
                }
            }
        }
    }

    /** Files rank below pairs, so a nearer file wins by taking the key out of the farther pairs. */
    private void note(PropertyFile file, String key, String value) {
        settings.add(new Setting(key, value, file.location() + ", " + file.source()));
        ConfigurationPropertyName name = ConfigurationPropertyName.adapt(key, '.');
        pairsByBlock
                .subList(0, file.block())
                .forEach(pairs -> pairs.removeIf(
                        pair -> ConfigurationPropertyName.adapt(pair.key(), '.').equals(name)));
    }

    private static Map<String, Object> toMap(List<Setting> settings) {
        Map<String, Object> map = new LinkedHashMap<>();
        settings.forEach(setting -> map.put(setting.key(), setting.value()));
        return map;
    }
}
