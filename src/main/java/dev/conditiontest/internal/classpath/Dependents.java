package dev.conditiontest.internal.classpath;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.text.Names;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Finds the entries whose classes link against others. POMs do not tell: a compile-only dependency is in none. */
public final class Dependents {
    private static final Map<List<Object>, Set<ClassPathEntry>> KNOWN = new ConcurrentReferenceHashMap<>();

    private Dependents() {}

    /** The entries, and those of the candidates that refer to them, at any depth. */
    public static Set<ClassPathEntry> with(Set<ClassPathEntry> entries, List<ClassPathEntry> candidates) {
        return KNOWN.computeIfAbsent(List.of(entries, candidates), key -> {
            Set<ClassPathEntry> all = new LinkedHashSet<>(entries);
            for (Set<ClassPathEntry> added = entries; !added.isEmpty(); all.addAll(added)) {
                Set<String> packages = added.stream()
                        .flatMap(ClassPathEntry::classNames)
                        .map(name -> Names.packageOf(name).replace('.', '/') + "/")
                        .collect(toSet());
                List<String> tops = packages.stream()
                        .filter(name ->
                                packages.stream().noneMatch(other -> !other.equals(name) && name.startsWith(other)))
                        .toList();
                added = candidates.stream()
                        .filter(entry -> !all.contains(entry) && mentionsAny(entry, tops))
                        .collect(toSet());
            }
            return all;
        });
    }

    private static boolean mentionsAny(ClassPathEntry entry, List<String> packages) {
        // One search for what they have in common rules out nearly every class.
        String common = packages.stream().reduce(Dependents::commonStart).orElse("");
        return entry.classNames()
                .map(name -> new String(entry.read(Names.classFile(name)), StandardCharsets.ISO_8859_1))
                .anyMatch(text -> text.contains(common) && packages.stream().anyMatch(text::contains));
    }

    private static String commonStart(String one, String other) {
        int end = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return end < 0 ? one : one.substring(0, end);
    }
}
