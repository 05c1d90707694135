package dev.conditiontest.internal.audit.starter;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.Scenario;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** Finds an application's configuration files for every profile, where Boot would look for those of the active ones. */
final class ConfigFileFinder {
    private static final String CLASS_PATH = "classpath:";
    private static final String FILE = "file:";
    private static final String EXTENSION = "\\.(?:properties|ya?ml)";
    private static final List<String> DEFAULT_LOCATIONS =
            List.of("classpath:/", "classpath:/config/", "file:./", "file:./config/");

    private final Scenario scenario;
    private final Collection<ClassPathEntry> entries;
    private final Set<List<Object>> visited = new HashSet<>();
    private final List<ConfigDocument> documents = new ArrayList<>();

    private ConfigFileFinder(Scenario scenario, Collection<ClassPathEntry> entries) {
        this.scenario = scenario;
        this.entries = entries;
    }

    /** The entries are the application's own. */
    static List<ConfigDocument> find(Scenario scenario, Collection<ClassPathEntry> entries) {
        ConfigFileFinder finder = new ConfigFileFinder(scenario, entries);
        List<String> locations = new ArrayList<>(finder.setting("spring.config.location", DEFAULT_LOCATIONS));
        locations.addAll(finder.setting("spring.config.additional-location", List.of()));
        locations.forEach(location -> finder.addLocation(location, List.of()));
        return List.copyOf(finder.documents);
    }

    /** A location is a folder if it ends with a slash, and otherwise a file. */
    private void addLocation(String written, List<List<String>> activations) {
        String location = written.replaceFirst("^optional:", "");
        if (!location.matches("(classpath:|file:)?[^:*$]*") || !visited.add(List.of(location, activations))) {
            return;
        }
        int endOfFolder = Math.max(location.lastIndexOf('/'), location.indexOf(':')) + 1;
        String folder = location.substring(0, endOfFolder);
        List<String> names = location.endsWith("/")
                ? setting("spring.config.name", List.of("application"))
                : List.of(location.substring(endOfFolder).replaceFirst(EXTENSION + "$", ""));
        for (String name : names) {
            Pattern pattern = Pattern.compile(Pattern.quote(name) + "(?:-([^/]+))?" + EXTENSION);
            filesIn(folder, pattern).forEach((file, content) -> {
                Matcher parts = pattern.matcher(StringUtils.getFilename(file));
                List<List<String>> all = new ArrayList<>(activations);
                if (parts.matches() && parts.group(1) != null) {
                    all.add(List.of(parts.group(1)));
                }
                addFile(file, content, all, folder);
            });
        }
    }

    private void addFile(String file, byte[] content, List<List<String>> activations, String folder) {
        for (ConfigDocument document : ConfigDocument.read(file, content, activations)) {
            if (documents.contains(document) || isImportedByItself(document)) {
                continue;
            }
            documents.add(document);
            for (String imported : document.list("spring.config.import")) {
                String location = imported.replaceFirst("^optional:", "");
                addLocation(location.contains(":") ? location : folder + location, document.activations());
            }
        }
    }

    private static boolean isImportedByItself(ConfigDocument document) {
        return Set.copyOf(document.activations()).size()
                < document.activations().size();
    }

    private Map<String, byte[]> filesIn(String folder, Pattern names) {
        return folder.startsWith(CLASS_PATH)
                ? resourcesIn(folder.replaceFirst("^classpath:/*", ""), names)
                : filesOnDiskIn(new File(folder.replaceFirst("^" + FILE, "") + "."), names);
    }

    private Map<String, byte[]> resourcesIn(String folder, Pattern names) {
        Predicate<String> isWanted = resource -> resource.startsWith(folder)
                && names.matcher(resource.substring(folder.length())).matches();
        Map<String, byte[]> found = new TreeMap<>();
        for (ClassPathEntry entry : entries) {
            entry.resources().stream()
                    .filter(isWanted)
                    .forEach(resource -> found.putIfAbsent(resource, entry.read(resource)));
        }
        scenario.resources().forEach((resource, content) -> {
            if (isWanted.test(resource)) {
                found.put(resource, content);
            }
        });
        return found;
    }

    private static Map<String, byte[]> filesOnDiskIn(File folder, Pattern names) {
        Map<String, byte[]> found = new TreeMap<>();
        File[] files = folder.listFiles(
                file -> file.isFile() && names.matcher(file.getName()).matches());
        for (File file : requireNonNullElse(files, new File[0])) {
            try {
                found.put(StringUtils.cleanPath(file.getPath()), Files.readAllBytes(file.toPath()));
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return found;
    }

    /** The list that the test gives the property. */
    private List<String> setting(String key, List<String> unlessSet) {
        List<Setting> settings = new ArrayList<>(scenario.systemProperties());
        scenario.properties().forEach(block -> settings.addAll(block.pairs()));
        List<String> values = unlessSet;
        for (Setting setting : settings) {
            if (PropertyKey.uniform(setting.key()).equals(PropertyKey.uniform(key))) {
                values = List.of(StringUtils.tokenizeToStringArray(setting.value(), ",;"));
            }
        }
        return values;
    }
}
