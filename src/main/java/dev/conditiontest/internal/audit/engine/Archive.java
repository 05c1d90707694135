package dev.conditiontest.internal.audit.engine;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Lookups;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.model.Wiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a trial's recording fit to be kept until the audit ends. Trials differ in little, so each equal part is stored
 * once, and nothing that is kept holds on to a trial's own class loader.
 */
final class Archive {

    private final Map<Object, Object> parts = new HashMap<>();

    /** Most roots are as they were in the unchanged test, and comparing with that one is quicker than a look-up. */
    private final Map<String, Root> firstRoots = new HashMap<>();

    /** Those of the unchanged test, which runs first. What is asked of them later is the same on every class path. */
    private @Nullable Lookups lookups;

    Recording keep(Recording recording) {
        Wiring wiring = recording.wiring();
        EnvironmentSnapshot environment = recording.environment();
        return new Recording(
                run(recording.run()),
                new Wiring(each(wiring.injections()), each(wiring.earlyBeans()), one(wiring.lateSettings())),
                recording.webType(),
                activity(recording.activity()),
                new EnvironmentSnapshot(
                        each(environment.sources()),
                        environment.profiles(),
                        environment.exclusions(),
                        one(environment.inFiles())));
    }

    private Run run(Run run) {
        if (lookups == null) {
            lookups = run.lookups();
        }
        return new Run(
                run.roots().stream().map(this::root).toList(),
                each(run.calls()),
                each(run.beans()),
                run.unreadSettings(),
                run.settingKeys(),
                run.failure().map(this::failure),
                each(run.classPathChanges()),
                run.recording(),
                lookups,
                Optional.empty(),
                run.secrets());
    }

    /** Most frames are the same in every crash. A copy leaves out the name of the class loader, which may differ. */
    private StartupFailure failure(StartupFailure failure) {
        List<Thrown> thrown = new ArrayList<>();
        for (Thrown one : failure.thrown()) {
            List<StackTraceElement> frames = one.frames().stream()
                    .map(frame -> new StackTraceElement(
                            frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber()))
                    .toList();
            thrown.add(new Thrown(one(one.types()), one(one.message()), each(frames)));
        }
        return new StartupFailure(
                thrown,
                failure.rootCause(),
                failure.explanations(),
                failure.failingBeans(),
                failure.missingClass(),
                failure.beanProblem(),
                failure.cycle());
    }

    private Activity activity(Activity activity) {
        Map<String, Set<String>> dependencies = new HashMap<>();
        activity.dependencies().forEach((bean, given) -> dependencies.put(one(bean), one(given)));
        return new Activity(
                each(activity.keys()),
                each(activity.requests()),
                each(activity.profiles()),
                Map.copyOf(dependencies),
                Set.copyOf(each(List.copyOf(activity.created()))),
                activity.mockCalls());
    }

    private Root root(Root root) {
        Root first = firstRoots.get(root.className());
        boolean isAsAtFirst = first != null && first.subject().equals(root.subject());
        Root kept = new Root(
                isAsAtFirst ? requireNonNull(first).subject() : subject(root.subject()),
                root.role(),
                root.isAutoConfiguration(),
                root.order(),
                one(root.before()),
                one(root.after()),
                one(root.unknownNames()));
        firstRoots.putIfAbsent(root.className(), kept);
        return kept;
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
