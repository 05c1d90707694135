package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.bytecode.Origin;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the class, the bean method and the line under test that a crash is the fault of. */
final class FaultLocator {

    private final Run run;
    private final StartupFailure failure;
    private final CodeUnderTest code;

    FaultLocator(Run run, CodeUnderTest code) {
        this.run = run;
        this.failure = run.failure().orElseThrow();
        this.code = code;
    }

    /** The subject that failed itself. Nothing if other code did. */
    Optional<String> failingSubject() {
        Optional<StartupFailure.MissingClass> missing =
                failure.missingClass().filter(found -> !found.neededBy().isEmpty());
        if (missing.isEmpty()) {
            return creatingOrEvaluating().or(this::running);
        }
        String needy = missing.get().neededBy();
        if (!code.owns(needy)) {
            // A library's class, which the code under test calls or extends.
            return creatingOrEvaluating()
                    .or(this::running)
                    .or(() -> firstSubject(
                            subject -> subject.isActive() && code.types().isSubtype(subject.beanType(), needy)));
        }
        if (!code.configurations().contains(needy) && !code.configurations().contains(Names.topLevel(needy))) {
            return userOf(needy, missing.get());
        }
        // Whichever method Spring was looking at when it read the class's signatures is not the guilty one.
        Optional<String> method = creatingOrEvaluating()
                .filter(subject ->
                        subject.startsWith(needy + "#") && missing.get().use() == StartupFailure.MissingClass.Use.CODE);
        if (method.isPresent()) {
            return method;
        }
        return code.configurations().contains(needy) ? Optional.of(needy) : userOf(needy, missing.get());
    }

    /** The best guess, for a crash elsewhere that does not happen without the code under test. */
    String likeliestSubject(Run before) {
        List<BeanFacts> involved = new ArrayList<>();
        failure.beanProblem()
                .ifPresent(problem -> Stream.concat(run.beans().stream(), before.beans().stream())
                        .filter(problem::isAbout)
                        .forEach(involved::add));
        failure.failingBeans().forEach(name -> run.bean(name).ifPresent(involved::add));
        return involved.stream()
                .filter(code::defines)
                .map(BeanFacts::subjectId)
                .findFirst()
                // A profile's file can break any bean, whichever components the profile switches.
                .or(() -> firstSubject(
                        subject -> !code.isApplication() && subject.isActive() != before.isActive(subject.id())))
                .or(() -> code.rootsOf(run).stream()
                        .filter(SubjectNode::isActive)
                        .map(SubjectNode::id)
                        .findFirst())
                .orElse(code.roots().get(0));
    }

    /**
     * The innermost line under test on the way to the exception. A helper that only checks or throws passes the blame
     * on.
     */
    Optional<String> faultyLine() {
        if (failure.missingClass()
                .filter(missing -> missing.use() != StartupFailure.MissingClass.Use.CODE)
                .isPresent()) {
            return Optional.empty();
        }
        List<StackTraceElement> frames = ownFrames();
        int index = 0;
        while (index < frames.size() - 1 && isAnAssertion(frames.get(index))) {
            index++;
        }
        return frames.stream()
                .skip(index)
                .findFirst()
                .map(frame -> frame.getClassName() + "#" + frame.getMethodName() + ":" + frame.getLineNumber());
    }

    /** Innermost first. */
    List<StackTraceElement> ownFrames() {
        return runningFrames().stream()
                .filter(frame -> code.owns(frame.getClassName()))
                .toList();
    }

    /** Of any code, innermost first. */
    List<StackTraceElement> runningFrames() {
        Set<StackTraceElement> frames = new LinkedHashSet<>();
        for (int index = failure.thrown().size() - 1; index >= 0; index--) {
            failure.thrown().get(index).running().forEach(frames::add);
        }
        return List.copyOf(frames);
    }

    private boolean isAnAssertion(StackTraceElement frame) {
        for (MethodModel method :
                code.bytecode().classNamed(frame.getClassName()).methodsNamed(frame.getMethodName())) {
            boolean onlyThrows = method.decisive().isEmpty()
                    && method.instantiated().contains(failure.root().type());
            boolean onlyChecksItsArguments = !method.decisive().isEmpty()
                    && method.decisive().stream().allMatch(Origin.Parameter.class::isInstance);
            if (onlyThrows || onlyChecksItsArguments) {
                return true;
            }
        }
        return false;
    }

    /** A helper class is at fault only for the configuration that used it. */
    private Optional<String> userOf(String helper, StartupFailure.MissingClass missing) {
        boolean isInASignature = missing.use() != StartupFailure.MissingClass.Use.CODE;
        boolean isAnothersBean = failingBean()
                .filter(bean -> !code.defines(bean))
                .flatMap(bean -> run.rootOf(bean.owner()))
                .isPresent();
        return firstSubject(subject -> isInASignature
                        && subject.isMethod()
                        && subject.beanType().equals(helper))
                .or(this::creatingOrEvaluating)
                .or(this::running)
                .or(() -> isAnothersBean ? Optional.empty() : Optional.of(helper));
    }

    private Optional<String> creatingOrEvaluating() {
        return failingBean()
                .filter(code::defines)
                .map(BeanFacts::subjectId)
                .or(() -> firstSubject(subject -> subject.outcome() == Outcome.THREW));
    }

    /** Such as a customizer that another bean calls, a listener, or a post-processor. */
    private Optional<String> running() {
        List<StackTraceElement> frames = ownFrames();
        for (StackTraceElement frame : frames) {
            for (BeanFacts bean : run.beans()) {
                if (code.defines(bean) && isPartOf(bean, frame)) {
                    return Optional.of(bean.subjectId());
                }
            }
        }
        return frames.stream().map(StackTraceElement::getClassName).findFirst();
    }

    /**
     * Whether the frame is in the bean's class, in its bean method or a lambda there, or in a class that the method
     * creates.
     */
    private boolean isPartOf(BeanFacts bean, StackTraceElement frame) {
        String className = frame.getClassName();
        if (bean.method().isEmpty()) {
            return !code.declarations().isConfiguration(bean.owner())
                    && bean.types().contains(className);
        }
        boolean isInItsMethod = bean.method().equals(Names.enclosingMethodOf(frame.getMethodName()))
                && code.types().isSubtype(bean.owner(), className);
        return isInItsMethod
                || bean.types().contains(className)
                || code.bytecode().classNamed(bean.owner()).methodsNamed(bean.method()).stream()
                        .anyMatch(method -> method.instantiated().contains(className));
    }

    private Optional<String> firstSubject(Predicate<SubjectNode> which) {
        return code.subjectsOf(run).stream().filter(which).map(SubjectNode::id).findFirst();
    }

    private Optional<BeanFacts> failingBean() {
        return failure.failingBean().flatMap(run::bean);
    }
}
