package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Compares the auto-configurations of the module under test with its imports file. It needs no trial. */
public final class ImportsFile {

    private static final Finding.Kind KIND = Finding.Kind.REGISTRATION;

    private final Trials trials;
    private final ClassLoader loader;
    private final Declarations declarations;

    public static void check(Trials trials) {
        new ImportsFile(trials).run();
    }

    private ImportsFile(Trials trials) {
        this.trials = trials;
        this.loader = trials.testClass().getClassLoader();
        this.declarations = MetadataCache.of(loader).declarations();
    }

    private void run() {
        List<ClassPathEntry> entries = moduleEntries();
        if (entries.isEmpty()) {
            return;
        }
        List<String> listed = ImportsFiles.read(entries, ImportsFiles.AUTO_CONFIGURATIONS);
        List<String> present = entries.stream()
                .flatMap(ClassPathEntry::classNames)
                .filter(declarations::isAutoConfiguration)
                .toList();
        Set<String> reachable = reachable(entries);
        List<Fault> faults = new ArrayList<>();
        listed.stream()
                .filter(name -> declarations.of(name).isEmpty())
                .forEach(name -> faults.add(Fault.finding(
                        KIND,
                        name,
                        ImportsFiles.AUTO_CONFIGURATIONS + " lists " + name
                                + ", and there is no such class, so every application fails to start."
                                + NearNames.suggestion(name, present),
                        name)));
        present.stream()
                .filter(name -> !reachable.contains(name))
                .forEach(name -> faults.add(Fault.finding(
                        KIND,
                        name,
                        name + " is an @AutoConfiguration that no application will load. Add it to "
                                + ImportsFiles.AUTO_CONFIGURATIONS + ".",
                        name)));
        faults.forEach(fault -> trials.record(
                KIND,
                Names.withoutPackage(fault.subject()),
                trials.baseline().trial(),
                new Verdict(List.of(fault), "")));
        if (faults.isEmpty()) {
            trials.record(
                    KIND, "the imports file is complete", trials.baseline().trial(), Verdict.SOUND);
        }
    }

    /** The main output of the module being built, and any other entry under test that has an imports file. */
    private List<ClassPathEntry> moduleEntries() {
        ModuleLayout module = trials.code().module();
        Set<ClassPathEntry> underTest = trials.code().entries();
        boolean listsOwn = module.main().stream().anyMatch(entry -> entry.contains(ImportsFiles.AUTO_CONFIGURATIONS));
        boolean builtHere = module.main().stream().anyMatch(underTest::contains);
        // A module whose listed classes are all missing has no entry under test.
        boolean judged = builtHere ? listsOwn || module.project().isPresent() : listsOwn && underTest.isEmpty();
        return Stream.concat(
                        judged ? module.main().stream() : Stream.empty(),
                        underTest.stream().filter(entry -> entry.contains(ImportsFiles.AUTO_CONFIGURATIONS)))
                .distinct()
                .toList();
    }

    /** What any imports file lists, such as one for a test slice, and what those classes bring with them. */
    private Set<String> reachable(List<ClassPathEntry> entries) {
        List<String> listed = entries.stream()
                .flatMap(entry -> entry.resources().stream())
                .filter(name -> name.startsWith("META-INF/spring/") && name.endsWith(".imports"))
                .flatMap(file -> ImportsFiles.read(entries, file).stream())
                .toList();
        return RunReader.declared(listed, loader).subjects().stream()
                .flatMap(subject -> Stream.of(subject.className(), subject.declaringClass()))
                .collect(toSet());
    }
}
