package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.NearNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Compares the auto-configurations of the module under test with its imports file. It needs no trial. */
public final class ImportsFile extends Check {

    public ImportsFile() {
        super("imports-file", Finding.Kind.REGISTRATION, Severity.FINDING);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Declarations declarations = seen.code().declarations();
        List<ClassPathEntry> entries = moduleEntries(seen);
        if (entries.isEmpty()) {
            return;
        }
        List<String> listed = ImportsFiles.read(entries, ImportsFiles.AUTO_CONFIGURATIONS);
        List<String> present = entries.stream()
                .flatMap(ClassPathEntry::classNames)
                .filter(declarations::isAutoConfiguration)
                .toList();
        Set<String> reachable = reachable(entries, seen.code().loader());
        List<Fault> faults = new ArrayList<>();
        for (String name : listed) {
            if (declarations.of(name).isEmpty()) {
                faults.add(new Fault(
                        name,
                        "is absent",
                        reporter.flaw(name),
                        ImportsFiles.AUTO_CONFIGURATIONS + " lists " + name
                                + ", and there is no such class, so every application fails to start."
                                + NearNames.suggestion(name, present)));
            }
        }
        for (String name : present) {
            if (!reachable.contains(name)) {
                faults.add(new Fault(
                        name,
                        "is not listed",
                        new Cause.Unlisted(name),
                        name + " is an @AutoConfiguration that no application will load. Add it to "
                                + ImportsFiles.AUTO_CONFIGURATIONS + "."));
            }
        }
        faults.forEach(reporter::report);
        if (faults.isEmpty()) {
            reporter.report("the imports file is complete", seen.baseline(), Verdict.SOUND);
        }
    }

    /** The main output of the module being built, and any other entry under test that has an imports file. */
    private static List<ClassPathEntry> moduleEntries(Observations seen) {
        ModuleLayout module = seen.code().module();
        Set<ClassPathEntry> underTest = seen.code().entries();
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
    private static Set<String> reachable(List<ClassPathEntry> entries, ClassLoader loader) {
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
