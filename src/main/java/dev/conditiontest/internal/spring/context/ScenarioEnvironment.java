package dev.conditiontest.internal.spring.context;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.runs.EnvironmentSecrets;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.SecretCollector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Gives an environment the properties of a scenario and its runner, in an application's order of precedence. */
final class ScenarioEnvironment {

    private static final String FILE_LIST = "conditionTestFiles";
    private static final String LOCATION = "spring.config.location";
    private static final String ACTIVE_PROFILES = "spring.profiles.active";

    private final Scenario scenario;
    private final ClassLoader loader;
    private final List<TestPropertyValues> runners;
    private final @Nullable String machinesProfiles;
    private final List<PropertyFile> files = new ArrayList<>();
    private final List<List<Setting>> pairsByBlock = new ArrayList<>();
    private final List<Setting> settings = new ArrayList<>();

    /** Reads the files at once, so that a faulty one is a mistake of the test and not a failure of the context. */
    ScenarioEnvironment(Scenario scenario, ClassLoader loader) {
        this(scenario, loader, List.of(), System.getProperty(ACTIVE_PROFILES));
    }

    private ScenarioEnvironment(
            Scenario scenario,
            ClassLoader loader,
            List<TestPropertyValues> runners,
            @Nullable String machinesProfiles) {
        this.scenario = scenario;
        this.loader = loader;
        this.runners = runners;
        this.machinesProfiles = machinesProfiles;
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

    /** A runner's properties can choose a profile, and with it other documents of the files. */
    ScenarioEnvironment with(List<TestPropertyValues> more) {
        return more.isEmpty() ? this : new ScenarioEnvironment(scenario, loader, more, machinesProfiles);
    }

    /** All that the annotations set, highest precedence first. */
    List<Setting> settings() {
        return settings;
    }

    void applyTo(ConfigurableEnvironment environment) {
        addSources(environment);
        RandomValuePropertySource.addToEnvironment(environment);
        ConfigurationPropertySources.attach(environment);
        if (!files.isEmpty() || !scenario.profiles().isEmpty() || mentionsConfigData(environment)) {
            // Boot's own processing of files, imports and profiles, with the test's files in place of the default ones.
            offerFiles(environment, LOCATION, "optional:classpath:/condition-test/none/");
            try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
                ConfigDataEnvironmentPostProcessor.applyTo(environment);
            } finally {
                withdrawFiles(environment);
            }
        }
    }

    /** A {@code SpringApplication} goes on to read the files, after its own. */
    void applyToApplication(ConfigurableEnvironment environment) {
        addSources(environment);
        if (!files.isEmpty()) {
            ConfigurationPropertySources.attach(environment);
            offerFiles(environment, "spring.config.additional-location");
        }
    }

    void withdrawFiles(ConfigurableEnvironment environment) {
        environment.getPropertySources().remove(FILE_LIST);
    }

    private void addSources(ConfigurableEnvironment environment) {
        MutablePropertySources sources = environment.getPropertySources();
        boolean choosesProfiles = !scenario.profiles().isEmpty();
        if (choosesProfiles || !scenario.environmentVariables().isEmpty()) {
            Map<String, Object> variables = new LinkedHashMap<>(environment.getSystemEnvironment());
            variables.keySet().removeIf(name -> choosesProfiles && isActiveProfiles(name));
            variables.putAll(toMap(scenario.environmentVariables()));
            String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
            sources.replace(name, new SystemEnvironmentPropertySource(name, variables));
        }
        if (choosesProfiles
                && machinesProfiles != null
                && machinesProfiles.equals(System.getProperty(ACTIVE_PROFILES))
                && scenario.systemProperties().stream().noneMatch(setting -> isActiveProfiles(setting.key()))) {
            Map<String, Object> properties = new LinkedHashMap<>(environment.getSystemProperties());
            properties.remove(ACTIVE_PROFILES);
            String name = StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME;
            sources.replace(name, new MapPropertySource(name, properties));
        }
        for (int block = 0; block < pairsByBlock.size(); block++) {
            sources.addFirst(new MapPropertySource("conditionTestProperties" + block, toMap(pairsByBlock.get(block))));
        }
        runners.forEach(values -> values.applyTo(environment));
        if (choosesProfiles) {
            environment.setActiveProfiles(scenario.profiles().toArray(String[]::new));
            // Boot adds the profiles of the first source that has this key, and files come after this one.
            sources.addLast(new MapPropertySource(
                    "conditionTestProfiles", Map.of(ACTIVE_PROFILES, String.join(",", scenario.profiles()))));
        }
    }

    /** Puts the test's files behind the locations that the property has already, where they win. */
    private void offerFiles(ConfigurableEnvironment environment, String property, String... unlessSet) {
        List<String> locations = new ArrayList<>(
                List.of(Binder.get(environment).bind(property, String[].class).orElse(unlessSet)));
        files.forEach(file -> locations.add(file.location()));
        Map<String, Object> indexed = new HashMap<>();
        locations.forEach(location -> indexed.put(property + "[" + indexed.size() + "]", location));
        environment.getPropertySources().addFirst(new MapPropertySource(FILE_LIST, indexed));
    }

    private static boolean isActiveProfiles(String key) {
        return Names.uniformKey(key).matches("springprofilesactive\\d*");
    }

    /** Without such a key, in any source, Boot's processing would change nothing. */
    private static boolean mentionsConfigData(ConfigurableEnvironment environment) {
        for (PropertySource<?> source : environment.getPropertySources()) {
            for (String key :
                    source instanceof EnumerablePropertySource<?> listed ? listed.getPropertyNames() : new String[0]) {
                String uniform =
                        key.regionMatches(true, 0, "spring", 0, "spring".length()) ? Names.uniformKey(key) : "";
                if (uniform.startsWith("springprofiles") || uniform.startsWith("springconfig")) {
                    return true;
                }
            }
        }
        return false;
    }

    private void readFiles() {
        ConfigurableEnvironment trial = BeanUtils.instantiateClass(ContextClasses.environmentClass(WebType.NONE));
        try {
            applyTo(trial);
        } catch (RuntimeException failure) {
            if (!runners.isEmpty()) {
                // The files were read without the runner's properties, so the context will fail of those.
                return;
            }
            SecretCollector secrets = EnvironmentSecrets.of(trial);
            files.forEach(file -> file.tellSecrets(secrets, loader));
            throw new InvalidTestException(
                    files.get(files.size() - 1).source(),
                    "Boot cannot use "
                            + files.stream().map(PropertyFile::location).collect(joining(", ")) + ": "
                            + secrets.secrets().mask(PropertyFile.describe(failure)));
        }
        for (PropertyFile file : files) {
            for (PropertySource<?> source : trial.getPropertySources()) {
                if (source instanceof EnumerablePropertySource<?> loaded
                        && source.getName().contains("via location '" + file.location() + "'")) {
                    Arrays.stream(loaded.getPropertyNames())
                            .forEach(key -> note(
                                    file,
                                    key.replace(PropertyFile.BOM_AS_LATIN_1, ""),
                                    String.valueOf(loaded.getProperty(key))));
                }
            }
        }
    }

    /** Files rank below pairs, so a file overrides the pairs of a lower annotation by taking the key out of them. */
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
