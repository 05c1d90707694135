package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.Invocation;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.bytecode.Origin;
import dev.conditiontest.internal.bytecode.ValueFlow;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Finds out whether a crash comes only of a mock, where an application's real bean would have worked. */
final class MockEvidence {

    /** Spring asks these for more beans, and a mock has none to give. */
    private static final List<Class<?>> INFRASTRUCTURE =
            List.of(FactoryBean.class, BeanFactoryPostProcessor.class, BeanPostProcessor.class);

    private static final Pattern INSPECTS_A_CLASS = Pattern.compile(
            "getClass|getTargetClass|ultimateTargetClass|getUserClass|forInstance|findAnnotationOnBean|getType"
                    + "|getBeanDefinition");

    private final Crash crash;
    private final CodeUnderTest code;
    private final TrialEngine engine;
    private final List<StackTraceElement> frames;
    private final List<Change.Bean> given;

    MockEvidence(Crash crash, CodeUnderTest code, TrialEngine engine) {
        this.crash = crash;
        this.code = code;
        this.engine = engine;
        this.frames = new FaultLocator(crash.run(), code)
                .runningFrames().stream()
                        .filter(frame -> code.owns(frame.getClassName()) || !isOfTheContainer(frame.getClassName()))
                        .toList();
        this.given = crash.trial().all(Change.Bean.class).stream()
                .filter(bean -> bean.implementation().isEmpty())
                .toList();
    }

    Optional<String> excuse() {
        if (crash.failure().missingClass().isPresent()) {
            return Optional.empty();
        }
        return firstGiven(this::canNeverWork)
                .or(this::thatHelpsWithOtherAnswers)
                .or(this::whoseAnswerWasUsed)
                .or(() -> firstGiven(this::wasInspected))
                .map(this::remedyFor);
    }

    /** Spring and this library look at every bean's class, so that is no evidence. */
    private static boolean isOfTheContainer(String className) {
        return className.startsWith("org.springframework.") || OwnClasses.contains(className);
    }

    private String remedyFor(String beanName) {
        for (Change.Bean bean : given) {
            if (bean.name().equals(beanName) && bean.isMock()) {
                String type = Names.withoutPackage(bean.type());
                return "a mock cannot stand in for " + Names.simple(bean.type())
                        + ". Name a real implementation, with standIn(" + type + ".class, …).";
            }
        }
        return "the bean '" + beanName
                + "' is a mock or a plain object, which is not good enough here. Give the test a @WithBean that works.";
    }

    private Optional<String> firstGiven(Predicate<Change.Bean> which) {
        return given.stream().filter(which).map(Change.Bean::name).findFirst();
    }

    /** The audit's bean is not what an application's would be, whether or not anything calls it. */
    private boolean canNeverWork(Change.Bean bean) {
        boolean definesBeans =
                INFRASTRUCTURE.stream().anyMatch(special -> code.types().isSubtype(bean.type(), special.getName()))
                        || code.declarations()
                                .of(bean.type())
                                .filter(type -> !type.methods().isEmpty())
                                .isPresent();
        boolean isOfTheWrongType =
                crash.problem(StartupFailure.BeanProblem.Kind.WRONG_TYPE).isPresent()
                        || crash.failure().root().is("java.lang.ClassCastException");
        return definesBeans || (bean.type().equals(Object.class.getName()) && isOfTheWrongType);
    }

    /** This also shows a null that has travelled far from the call. */
    Optional<String> thatHelpsWithOtherAnswers() {
        List<String> called = crash.result().activity().mockCalls().stream()
                .map(Activity.MockCall::bean)
                .distinct()
                .toList();
        for (BeanSpec.Making answers : List.of(BeanSpec.Making.MOCK_WITHOUT_NULLS, BeanSpec.Making.MOCK_WITH_VALUES)) {
            if (!called.isEmpty() && helps(answers, called)) {
                return Optional.of(
                        Reduction.of(called, fewer -> helps(answers, fewer)).get(0));
            }
        }
        return Optional.empty();
    }

    private boolean helps(BeanSpec.Making answers, List<String> beans) {
        TrialResult control = engine.control(crash.trial().with(new Change.MockAnswers(answers, Set.copyOf(beans))));
        return Progress.of(crash.result().recording(), control, code) == Progress.GETS_FURTHER;
    }

    /** No made-up answer satisfies code that wants one particular value. */
    private Optional<String> whoseAnswerWasUsed() {
        for (Activity.MockCall call : crash.result().activity().mockCalls()) {
            BiPredicate<MethodModel, Invocation> isThatCall = (method, invocation) ->
                    method.member().owner().equals(call.caller().getClassName())
                            && invocation.target().name().equals(call.method())
                            && invocation.line() == call.caller().getLineNumber();
            if (crash.result().isThrownByCode() && mattersToTheFailingCode(isThatCall)) {
                return Optional.of(call.bean());
            }
        }
        return Optional.empty();
    }

    /** A mock's class has none of the annotations of a real one, and its fields are null. */
    private boolean wasInspected(Change.Bean bean) {
        if (!bean.isMock() || !crash.result().isThrownByCode()) {
            return false;
        }
        Thrown root = crash.failure().root();
        // A cast to another class fails for an application's own implementation too.
        boolean isNamed =
                root.message().contains(bean.type() + "$MockitoMock$") && !root.is("java.lang.ClassCastException");
        return isNamed
                || (root.is("java.lang.NullPointerException") && touchesAFieldOf(bean.type()))
                || mattersToTheFailingCode(MockEvidence::inspectsAnotherObject);
    }

    private static boolean inspectsAnotherObject(MethodModel method, Invocation call) {
        String owner = call.target().owner();
        boolean isOfSpringOrTheJdk =
                call.target().name().equals("getClass") || owner.startsWith("org.springframework.");
        boolean isAboutItself =
                !method.isStatic() && call.inputs().equals(Set.of(new Origin.Parameter(method.member(), 0)));
        return INSPECTS_A_CLASS.matcher(call.target().name()).matches() && isOfSpringOrTheJdk && !isAboutItself;
    }

    private boolean touchesAFieldOf(String mockedType) {
        List<String> hierarchy = code.types().withSupertypes(mockedType);
        return frames.stream()
                .filter(frame -> !Jdk.ownsPackageOf(frame.getClassName()))
                .limit(1)
                .flatMap(frame ->
                        code.bytecode().classNamed(frame.getClassName()).methodsNamed(frame.getMethodName()).stream())
                .flatMap(method -> method.fieldsRead().stream())
                .anyMatch(field -> hierarchy.contains(field.owner()));
    }

    /**
     * Whether the result of such a call decides a branch of the failing code, or goes into the statement that failed.
     */
    private boolean mattersToTheFailingCode(BiPredicate<MethodModel, Invocation> which) {
        List<MethodModel> methods = failingMethods();
        ValueFlow flow = new ValueFlow(code.bytecode(), methods);
        Set<Invocation> failingCalls = new HashSet<>();
        List<Origin> results = new ArrayList<>();
        for (MethodModel method : methods) {
            for (Invocation call : method.calls()) {
                if (frames.stream()
                        .anyMatch(frame ->
                                frame.getClassName().equals(method.member().owner())
                                        && frame.getLineNumber() == call.line())) {
                    failingCalls.add(call);
                }
                if (which.test(method, call)) {
                    results.add(new Origin.Result(call));
                }
            }
        }
        Set<Origin> reached = flow.from(results);
        return flow.decidesABranch(reached) || !Collections.disjoint(flow.callsThatGet(reached), failingCalls);
    }

    /** Those on the stack, with the lambdas and helpers in their own classes. */
    private List<MethodModel> failingMethods() {
        List<MethodModel> onTheStack = new ArrayList<>();
        Set<String> classes = new HashSet<>();
        for (StackTraceElement frame : frames) {
            onTheStack.addAll(code.bytecode().classNamed(frame.getClassName()).methodsNamed(frame.getMethodName()));
            classes.add(frame.getClassName());
        }
        return code.bytecode().calledFrom(onTheStack, classes::contains);
    }
}
