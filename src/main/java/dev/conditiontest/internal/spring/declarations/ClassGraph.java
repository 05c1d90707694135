package dev.conditiontest.internal.spring.declarations;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.OwnClasses;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The classes of a run, and which brought which into it. */
public final class ClassGraph {

    private final Declarations declarations;
    private final Map<String, DeclaredClass> classes = new LinkedHashMap<>();
    private final Map<String, Set<String>> children = new HashMap<>();
    private final Map<String, Set<String>> parents = new HashMap<>();
    private final Set<String> roots = new LinkedHashSet<>();

    public ClassGraph(Declarations declarations) {
        this.declarations = declarations;
    }

    public void addRoot(String className) {
        // Spring also finds a nested class that an imports file spells with a dot.
        String name = declarations.of(className).map(DeclaredClass::name).orElse(className);
        roots.add(name);
        add(name);
    }

    /**
     * Adds classes that turned up while the context ran, under the class that selected or scanned them if one did.
     *
     * @param importer gives the class whose selector imported a class
     */
    public void addDiscovered(Collection<String> classNames, Function<String, Optional<String>> importer) {
        List<String> named = classNames.stream()
                .map(name -> declarations.of(name).map(DeclaredClass::name).orElse(name))
                .filter(name -> !OwnClasses.contains(name))
                .toList();
        List<String> unknown =
                named.stream().filter(name -> !classes.containsKey(name)).toList();
        unknown.forEach(this::add);
        // The place of these is decided by sorting, whichever class asked for them.
        named.stream()
                .filter(name -> declarations.isAutoConfiguration(name)
                        && parentsOf(name).stream().allMatch(parent -> declarations.defers(parent, name)))
                .forEach(roots::add);
        List<DeclaredClass> scanners = classes.values().stream()
                .filter(type -> !type.scannedPackages().isEmpty())
                .toList();
        for (String name : unknown) {
            if (parentsOf(name).isEmpty() && !roots.contains(name)) {
                importer.apply(name)
                        .filter(classes::containsKey)
                        .or(() -> scanners.stream()
                                .filter(scanner -> scanner.scannedPackages().stream()
                                        .anyMatch(base -> name.startsWith(base + ".")))
                                .map(DeclaredClass::name)
                                .filter(scanner -> !reaches(name, scanner))
                                .findFirst())
                        .filter(parent -> !reaches(name, parent))
                        .ifPresentOrElse(parent -> link(parent, name), () -> roots.add(name));
            }
        }
    }

    /** Whether a known class has selected or scanned that one. */
    public boolean mayHaveBrought(String className, Optional<String> importer) {
        return importer.filter(classes::containsKey).isPresent()
                || classes.values().stream()
                        .flatMap(type -> type.scannedPackages().stream())
                        .anyMatch(base -> className.startsWith(base + "."));
    }

    public Set<String> roots() {
        return roots;
    }

    public Collection<DeclaredClass> classes() {
        return classes.values();
    }

    public DeclaredClass get(String className) {
        return requireNonNull(classes.get(className));
    }

    public Set<String> childrenOf(String className) {
        return children.getOrDefault(className, Set.of());
    }

    public Set<String> parentsOf(String className) {
        return parents.getOrDefault(className, Set.of());
    }

    /** Those of the named classes that are known, in the order in which Spring defines their methods. */
    public List<DeclaredClass> membersFirst(Set<String> names) {
        Set<String> ordered = new LinkedHashSet<>();
        Set<String> entered = new HashSet<>();
        names.forEach(name -> addMembersFirst(name, entered, ordered));
        return ordered.stream()
                .filter(name -> names.contains(name) && classes.containsKey(name))
                .map(this::get)
                .toList();
    }

    private void addMembersFirst(String name, Set<String> entered, Set<String> ordered) {
        if (entered.add(name)) {
            childrenOf(name).stream()
                    .filter(child -> !roots.contains(child))
                    .forEach(child -> addMembersFirst(child, entered, ordered));
            ordered.add(name);
        }
    }

    /** Whether the second class is the first, or stands below it. */
    public boolean reaches(String from, String to) {
        return from.equals(to) || parentsOf(to).stream().anyMatch(parent -> reaches(from, parent));
    }

    private void add(String className) {
        if (classes.containsKey(className)) {
            return;
        }
        DeclaredClass declared = declarations.of(className).orElse(DeclaredClass.empty(className));
        classes.put(className, declared);
        for (String member : declared.isStrategy() ? List.<String>of() : declared.classes()) {
            boolean shown = declarations
                    .of(member)
                    .filter(type -> !type.isStrategy() || !type.conditions().isEmpty())
                    .isPresent();
            if (shown && !reaches(member, className)) {
                link(className, member);
                add(member);
            }
        }
    }

    private void link(String parent, String child) {
        children.computeIfAbsent(parent, key -> new LinkedHashSet<>()).add(child);
        parents.computeIfAbsent(child, key -> new LinkedHashSet<>()).add(parent);
    }
}
