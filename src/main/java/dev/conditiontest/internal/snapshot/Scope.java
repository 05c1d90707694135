package dev.conditiontest.internal.snapshot;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The packages that a snapshot is limited to, each with its subpackages. With none, it holds everything. */
record Scope(List<String> packages) {

    static Scope of(List<String> written) {
        return new Scope(written.stream()
                .map(name -> name.strip().replaceFirst("\\.\\**$", ""))
                .distinct()
                .sorted()
                .toList());
    }

    boolean hasClass(String className) {
        return packages.isEmpty() || packages.stream().anyMatch(name -> className.startsWith(name + "."));
    }

    boolean hasBean(BeanFacts bean) {
        return hasClass(bean.owner())
                || hasClass(bean.type())
                || bean.types().stream().anyMatch(this::hasClass);
    }

    /** A misspelt package would give an empty snapshot, which matches whatever happens. */
    Optional<String> whyEmptyIn(Run run) {
        Set<String> known = new TreeSet<>();
        run.subjects().forEach(subject -> addPackages(subject.className(), known));
        run.beans().forEach(bean -> bean.types().forEach(type -> addPackages(type, known)));
        return packages.stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .map(name -> "Expecting a configuration or a bean in the package " + Names.quoted(name)
                        + ", but the run has none." + NearNames.suggestion(name, known));
    }

    String describe() {
        return packages.isEmpty() ? "all packages" : String.join(", ", packages);
    }

    private static void addPackages(String className, Set<String> known) {
        for (String name = Names.packageOf(className); !name.isEmpty(); name = Names.packageOf(name)) {
            known.add(name);
        }
    }
}
