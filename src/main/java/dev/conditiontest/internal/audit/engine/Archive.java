package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Makes a trial's inspection fit to be kept until the audit ends. Trials differ in little, so each equal part is stored
 * once, and nothing that is kept holds on to a class loader.
 */
final class Archive {

    private final Map<Object, Object> parts = new HashMap<>();

    ContextLauncher.Inspection keep(ContextLauncher.Inspection inspection, Scenario scenario) {
        Wiring wiring = inspection.wiring();
        EnvironmentSnapshot environment = inspection.environment();
        return new ContextLauncher.Inspection(
                run(inspection.run(), scenario),
                new Wiring(each(wiring.injections()), each(wiring.earlyBeans()), one(wiring.lateSettings())),
                inspection.webType(),
                activity(inspection.activity()),
                new EnvironmentSnapshot(
                        each(environment.sources()),
                        environment.profiles(),
                        environment.exclusions(),
                        one(environment.fromFiles())));
    }

    private Run run(Run run, Scenario scenario) {
        return new Run(
                run.roots().stream().map(this::root).toList(),
                each(run.calls()),
                each(run.beans()),
                run.unreadSettings(),
                run.settingKeys(),
                run.failure(),
                each(run.classPathChanges()),
                run.recording(),
                run.lookups().getClass().getClassLoader() instanceof IsolatedClassLoader
                        ? new SoftLookups(run, scenario)
                        : run.lookups(),
                Optional.empty(),
                run.secrets());
    }

    private Activity activity(Activity activity) {
        Map<String, Set<String>> dependencies = new HashMap<>();
        activity.dependencies().forEach((bean, given) -> dependencies.put(one(bean), one(given)));
        return new Activity(
                each(activity.keys()),
                each(activity.requests()),
                each(activity.profiles()),
                Map.copyOf(dependencies),
                activity.mockCallers(),
                activity.thrown().stream()
                        .map(thrown -> new Thrown(one(thrown.types()), one(thrown.message()), each(thrown.frames())))
                        .toList());
    }

    private Root root(Root root) {
        return new Root(
                subject(root.subject()),
                root.role(),
                root.isAutoConfiguration(),
                root.order(),
                one(root.before()),
                one(root.after()),
                one(root.unknownNames()));
    }

    /** A class is one node wherever it stands. Methods stay apart, for overloads can be equal in every part. */
    private SubjectNode subject(SubjectNode subject) {
        if (!subject.isMethod() && parts.get(subject) instanceof SubjectNode known) {
            return known;
        }
        SubjectNode copy = new SubjectNode(
                subject.className(),
                subject.methodName(),
                subject.declaringClass(),
                subject.beanType(),
                subject.outcome(),
                subject.isActive(),
                one(subject.reason()),
                one(subject.conditions()),
                subject.members().stream().map(this::subject).toList());
        return subject.isMethod() ? copy : one(copy);
    }

    private <T> List<T> each(List<T> values) {
        return values.stream().map(this::one).toList();
    }

    @SuppressWarnings("unchecked") // What is equal is of the same type.
    private <T> T one(T value) {
        return (T) parts.computeIfAbsent(value, Function.identity());
    }
}
