package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.Lookups;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Scenario;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;

/**
 * The lookups of a trial without a dependency. Their class loader may go when memory is short, and is then made again.
 */
final class SoftLookups implements Lookups {

    private final Scenario scenario;
    private final List<String> roots;
    private SoftReference<Lookups> known;

    SoftLookups(Run run, Scenario scenario) {
        this.scenario = scenario;
        this.roots = run.roots().stream().map(Root::className).toList();
        this.known = new SoftReference<>(run.lookups());
    }

    @Override
    public boolean canBring(SubjectNode subject, String type) {
        return lookups().canBring(subject, type);
    }

    @Override
    public boolean isDeclaredBefore(String first, String second) {
        return lookups().isDeclaredBefore(first, second);
    }

    @Override
    public boolean isOnClassPath(String className) {
        return lookups().isOnClassPath(className);
    }

    @Override
    public boolean isSubtype(String className, String supertype) {
        return lookups().isSubtype(className, supertype);
    }

    @Override
    public boolean isAccessible(String className, String fromClass) {
        return lookups().isAccessible(className, fromClass);
    }

    @Override
    public Optional<String> unlistedSourceOfBean(String typeOrName) {
        return lookups().unlistedSourceOfBean(typeOrName);
    }

    @Override
    public Optional<String> unlistedSourceOfSetting(String key) {
        return lookups().unlistedSourceOfSetting(key);
    }

    private synchronized Lookups lookups() {
        Lookups lookups = known.get();
        if (lookups == null) {
            try (ContextLauncher launcher =
                    ContextLauncher.open(scenario, ContextLauncher.loaderFor(scenario), Optional.empty())) {
                lookups = launcher.lookups(roots);
            }
            known = new SoftReference<>(lookups);
        }
        return lookups;
    }

    @Override
    public boolean canDefineName(SubjectNode subject, String beanName) {
        return lookups().canDefineName(subject, beanName);
    }

    @Override
    public List<String> beanNamesOf(SubjectNode subject) {
        return lookups().beanNamesOf(subject);
    }

    @Override
    public boolean isConfiguration(String className) {
        return lookups().isConfiguration(className);
    }

    @Override
    public Optional<String> jarOf(String className) {
        return lookups().jarOf(className);
    }
}
