package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.spring.declarations.CodeMentions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the code that failed had asked for. */
final class FailingCode {
    private final Crash crash;
    private final CodeUnderTest code;
    private final Activity activity;
    private final List<StackTraceElement> frames;
    private final Set<String> beans = new LinkedHashSet<>();

    FailingCode(Crash crash, CodeUnderTest code) {
        this.crash = crash;
        this.code = code;
        this.activity = crash.seen().activity();
        FaultLocator culprits = new FaultLocator(crash.seen(), code);
        this.frames = culprits.ownFrames().toList();
        // Another's bean that only called the code under test has no part in this.
        crash.failure()
                .failingBean()
                .filter(name -> frames.isEmpty() || isOwn(name))
                .ifPresent(this::addBean);
        frames.forEach(frame -> culprits.beanOf(frame).ifPresent(bean -> addBean(bean.name())));
    }

    boolean calledAMock() {
        return activity.mockCallers().contains(crash.failure().failingBean().orElse(""))
                || beans.stream().anyMatch(activity.mockCallers()::contains);
    }

    boolean wasGiven(String bean) {
        return beans.stream()
                .anyMatch(name ->
                        activity.dependencies().getOrDefault(name, Set.of()).contains(bean));
    }

    /** The types of which it looked for a bean and found none. */
    List<String> lookupsInVain() {
        return activity.requests().stream()
                .filter(request -> request.found() == 0 && isPart(request.asker()))
                .map(Activity.BeanRequest::type)
                .distinct()
                .toList();
    }

    /** The keys that it read, or whose bound value it used, and that have no value. */
    List<String> unsetKeys() {
        List<Activity.KeyRead> reads =
                activity.keys().stream().filter(read -> isPart(read.asker())).toList();
        // The binder asks for every key of a class, which says something only if the binding is what failed.
        Stream<String> read = reads.stream()
                .filter(one -> !one.isBinding()
                        || !one.asker().className().isEmpty()
                        || crash.failure()
                                .failingBean()
                                .equals(Optional.of(one.asker().bean())))
                .filter(one -> reads.stream()
                        .noneMatch(other -> other.hasDefault()
                                && other.key().equals(one.key())
                                && other.asker().equals(one.asker())))
                .map(Activity.KeyRead::key)
                .filter(key -> code.properties()
                        .find(key)
                        .filter(property -> property.hasValue()
                                && reads.stream()
                                        .anyMatch(one ->
                                                one.isBinding() && one.key().equals(key)))
                        .isEmpty());
        Set<CodeMentions.Use> uses = Stream.concat(
                        frames.stream()
                                .flatMap(frame -> code.codeFrom(frame.getClassName(), frame.getMethodName()).stream()),
                        code.subjectsOf(crash.run()).stream()
                                .filter(subject -> crash.seen().beansOf(subject).stream()
                                        .anyMatch(bean -> beans.contains(bean.name())
                                                && bean.types().contains(subject.beanType())))
                                .flatMap(subject -> code.codeOf(subject).stream()))
                .flatMap(method -> method.calls().stream())
                .collect(toSet());
        Stream<String> used = code.properties().all().stream()
                .filter(property -> !property.hasValue()
                        && uses.stream().anyMatch(use -> property.isReadBy(use) || isHandedToALibrary(property, use)))
                .map(PropertyTypes.Property::key);
        return Stream.concat(read, used)
                .filter(crash.seen().heldKeys().negate())
                .filter(key -> !key.contains("[") && (key.contains(".") || !key.contains("_")))
                .distinct()
                .toList();
    }

    private boolean isHandedToALibrary(PropertyTypes.Property property, CodeMentions.Use use) {
        return use.descriptor()
                                .lastIndexOf(
                                        "L" + property.holder().replace('.', '/') + ";",
                                        use.descriptor().indexOf(')'))
                        >= 0
                && !code.owns(use.owner());
    }

    private boolean isPart(Activity.Asker asker) {
        return beans.contains(asker.bean())
                || frames.stream()
                        .anyMatch(frame -> frame.getClassName().equals(asker.className())
                                && (asker.bean().isEmpty()
                                        || frame.getMethodName().equals(asker.method())))
                || (beans.isEmpty() && frames.isEmpty() && asker.bean().isEmpty() && code.owns(asker.className()));
    }

    /** With the starter's beans that it was given, and the configuration that it is a method of. */
    private void addBean(String name) {
        if (beans.add(name)) {
            activity.dependencies().getOrDefault(name, Set.of()).stream()
                    .filter(this::isOwn)
                    .forEach(this::addBean);
            crash.run().bean(name).filter(code::defines).ifPresent(bean -> addBean(bean.owner()));
        }
    }

    private boolean isOwn(String name) {
        return crash.run().bean(name).filter(code::defines).isPresent();
    }
}
