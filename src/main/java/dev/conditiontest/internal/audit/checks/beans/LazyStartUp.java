package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.checks.changes.LazyInitialization;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.Invocation;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.model.BeanFacts;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.beans.factory.InitializingBean;

/**
 * A bean does its work when it is created, and nothing asks for it. With lazy initialization that work is never done.
 */
public final class LazyStartUp extends Check {

    private static final String POST_CONSTRUCT = "jakarta.annotation.PostConstruct";
    private static final Pattern CALLBACK =
            Pattern.compile("<.*|afterPropertiesSet|destroy|close|shutdown|toString|equals|hashCode|set[A-Z].*");

    private static final Pattern WITHOUT_EFFECT = Pattern.compile(
            ".*\\.(Log|Logger|Assert|Objects|String\\w*|\\w+Exception)#.*|.*#((get|is|has)[A-Z].*|exists)");

    public LazyStartUp() {
        super("lazy-start-up", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation eager : seen.uncovering()) {
            List<BeanFacts> workers = seen.uncoveredBy(eager).stream()
                    .flatMap(subject -> eager.beansOf(subject).stream())
                    .filter(bean -> onlyWorksAtStartUp(bean, eager, seen.code()))
                    .toList();
            if (workers.isEmpty() || seen.isPinned(LazyInitialization.KEY, eager)) {
                continue;
            }
            Trial trial = eager.trial().with(new Change.Property(LazyInitialization.KEY, "true"));
            // If that crashes, it is a finding of another check.
            Optional<Observation> lazy = reporter.control(
                            eager.trial().nameOf("with lazy initialization"), trial, Goal.START)
                    .filter(Observation::started);
            for (BeanFacts worker : workers) {
                if (lazy.isPresent() && !lazy.get().activity().created().contains(worker.name())) {
                    reporter.report(
                            worker.subjectId(),
                            "bean " + worker.name(),
                            "The bean " + worker + " does its work when it is initialized, and no"
                                    + " other bean needs it. With " + LazyInitialization.KEY
                                    + "=true it is never created, so that work is silently left"
                                    + " undone. Annotate it with @Lazy(false), or make it a SmartInitializingSingleton.");
                }
            }
        }
    }

    /** A bean with other methods to call is one that applications inject, and then it is created in time. */
    private static boolean onlyWorksAtStartUp(BeanFacts bean, Observation eager, CodeUnderTest code) {
        // That includes a configuration class, which Spring creates as soon as one of its beans is used.
        boolean isNeeded =
                eager.activity().dependencies().values().stream().anyMatch(given -> given.contains(bean.name()));
        if (isNeeded
                || !eager.activity().created().contains(bean.name())
                || bean.types().stream().anyMatch(code::isProperties)) {
            return false;
        }
        List<MethodModel> methods = bean.types().stream()
                .flatMap(type -> code.bytecode().classNamed(type).methods().stream())
                .toList();
        boolean isAnInitializingBean = bean.types().contains(InitializingBean.class.getName());
        List<MethodModel> initMethods = methods.stream()
                .filter(method -> isAnInitMethod(method)
                        || (isAnInitializingBean
                                && method.name().equals("afterPropertiesSet")
                                && !Modifier.isAbstract(method.access())))
                .toList();
        // The class of a lambda has no class file to read.
        boolean hasStartUpWork = initMethods.isEmpty() ? isAnInitializingBean : hasAnEffect(initMethods, bean, code);
        return hasStartUpWork && methods.stream().noneMatch(LazyStartUp::isForCallers);
    }

    /** Nothing is lost with a method that only checks or logs. */
    private static boolean hasAnEffect(List<MethodModel> initMethods, BeanFacts bean, CodeUnderTest code) {
        for (MethodModel method : code.bytecode().calledFrom(initMethods, bean.types()::contains)) {
            boolean callsOtherCode = method.calls().stream()
                    .map(Invocation::target)
                    .anyMatch(target -> !bean.types().contains(target.owner())
                            && !WITHOUT_EFFECT
                                    .matcher(target.owner() + "#" + target.name())
                                    .matches());
            if (callsOtherCode || !method.writes().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isAnInitMethod(MethodModel method) {
        return method.annotations().stream()
                .anyMatch(annotation -> annotation.type().equals(POST_CONSTRUCT));
    }

    /** An annotated method is one that Spring calls. */
    private static boolean isForCallers(MethodModel method) {
        boolean isAGetter = method.calls().isEmpty()
                && method.member().parameterTypes().isEmpty()
                && !method.returned().isEmpty();
        return Modifier.isPublic(method.access())
                && !method.isStatic()
                && method.annotations().isEmpty()
                && !isAGetter
                && !CALLBACK.matcher(method.name()).matches();
    }
}
