package dev.conditiontest.internal.audit.starter;

import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an application's configuration files say, for all of its profiles. */
public final class ApplicationFiles {
    private static final Pattern GROUP = Pattern.compile("spring\\.profiles\\.group[.\\[]([\\w.-]+)]?(\\[\\d+])?");
    private static final List<String> LISTS_OF_PROFILES =
            List.of("spring.profiles.active", "spring.profiles.include", "spring.profiles.default");

    private final CodeUnderTest code;
    private final List<ConfigDocument> documents;
    private final Map<String, Set<String>> groups = new LinkedHashMap<>();
    private final Set<String> definedKeys = new HashSet<>();

    ApplicationFiles(CodeUnderTest code) {
        this.code = code;
        Set<ClassPathEntry> entries = new LinkedHashSet<>(code.entries());
        entries.addAll(code.module().main());
        // Only a SpringApplication reads the files.
        this.documents = code.scenario().platform().isWholeApplication()
                ? ConfigFileFinder.find(code.scenario(), entries)
                : List.of();
        for (ConfigDocument document : documents) {
            for (String key : document.properties().keySet()) {
                definedKeys.addAll(List.of(key, Names.canonicalKey(key)));
                Matcher group = GROUP.matcher(key);
                if (group.matches()) {
                    groups.computeIfAbsent(group.group(1), name -> new LinkedHashSet<>())
                            .addAll(document.list(key.replaceFirst("\\[\\d+]$", "")));
                }
            }
        }
    }

    public List<ConfigDocument> documents() {
        return documents;
    }

    /** Each profile and group that a file's name or content mentions. */
    public Set<String> profiles() {
        Set<String> names = new TreeSet<>();
        documents.forEach(document -> names.addAll(document.profiles()));
        combinations().forEach(names::addAll);
        names.removeIf(name -> !name.matches("[\\p{L}\\d][\\p{L}\\d_.+@-]*"));
        return names;
    }

    /** The profiles, and the members of those that are groups. */
    public Set<String> withMembers(Collection<String> profiles) {
        List<String> all = new ArrayList<>(profiles);
        for (int next = 0; next < all.size(); next++) {
            groups.getOrDefault(all.get(next), Set.of()).stream()
                    .filter(member -> !all.contains(member))
                    .forEach(all::add);
        }
        return new LinkedHashSet<>(all);
    }

    /** Whether a group or a file has these profiles active together. */
    public boolean combines(Set<String> profiles) {
        return combinations().stream().anyMatch(together -> together.containsAll(profiles))
                || documents.stream()
                        .anyMatch(document -> document.isActiveWith(profiles)
                                && profiles.stream().noneMatch(alone -> document.isActiveWith(Set.of(alone))));
    }

    /** A placeholder that some file defines is the application's own business. */
    public boolean isLeftToTheDeployment(String placeholder) {
        return !definedKeys.contains(placeholder);
    }

    /** The documents that define the key, and that need a profile. */
    public List<ConfigDocument> profileSpecificDefinitionsOf(String key) {
        return documents.stream()
                .filter(ConfigDocument::isProfileSpecific)
                .filter(document -> document.properties().keySet().stream()
                        .map(PropertyKey::uniform)
                        .anyMatch(PropertyKey.uniform(key)::equals))
                .toList();
    }

    /** Whether the property source is one of the application's files, and not one among the tests' resources. */
    public boolean isOwn(EnvironmentSnapshot.Source source) {
        return !source.file().isEmpty() && !isATestResource(source.file());
    }

    /** The application's files that a test resource of the same name keeps Boot from reading. */
    public List<String> hiddenByTestResources() {
        return documents.stream()
                .map(ConfigDocument::file)
                .distinct()
                .filter(this::isATestResource)
                .toList();
    }

    private boolean isATestResource(String file) {
        return !code.isFixture()
                && !code.scenario().resources().containsKey(file)
                && code.module().test().stream().anyMatch(entry -> entry.contains(file));
    }

    private List<Set<String>> combinations() {
        List<Set<String>> all = new ArrayList<>();
        groups.keySet().forEach(group -> all.add(withMembers(List.of(group))));
        for (ConfigDocument document : documents) {
            LISTS_OF_PROFILES.forEach(key -> all.add(withMembers(document.list(key))));
        }
        return all;
    }
}
