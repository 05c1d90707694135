package dev.conditiontest.internal.classpath;

import java.net.URL;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Copies of directories without their hidden files. A class path scan asks the loader for a directory's URL and then
 * lists it by itself, so the only way to hide a file from it is to hand out a directory that lacks the file.
 */
final class FilteredCopies {

    private static final Map<Key, Copy> COPIES = new HashMap<>();

    private record Key(ClassPathEntry entry, Exclusion exclusion) {}

    private record Copy(ScratchDirectory root, Set<String> copied) {}

    private FilteredCopies() {}

    /** The URL of a copy of the directory, which is given with its trailing slash, or empty for the whole entry. */
    static synchronized URL of(ClassPathEntry entry, String directory, Exclusion exclusion) {
        Copy copy = COPIES.computeIfAbsent(
                new Key(entry, exclusion), key -> new Copy(new ScratchDirectory(), new HashSet<>()));
        copy.root().createDirectory(directory);
        for (String resource : entry.resources()) {
            if (resource.startsWith(directory)
                    && !exclusion.hides(resource)
                    && copy.copied().add(resource)) {
                copy.root().write(resource, entry.read(resource));
            }
        }
        return copy.root().url(directory);
    }

    static synchronized void deleteAll() {
        COPIES.values().forEach(copy -> copy.root().close());
        COPIES.clear();
    }
}
