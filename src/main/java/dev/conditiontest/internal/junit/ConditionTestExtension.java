package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.scenario.ArgumentAnnotations;
import dev.conditiontest.internal.twin.Redirection;
import dev.conditiontest.internal.twin.TwinClasses;
import dev.conditiontest.internal.twin.TwinInstance;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.mockito.invocation.Invocation;

/** The extension behind {@code @ConditionTest} and every {@code @With…} annotation. */
public final class ConditionTestExtension
        implements BeforeEachCallback,
                AfterEachCallback,
                ParameterResolver,
                InvocationInterceptor,
                TestExecutionExceptionHandler,
                LifecycleMethodExecutionExceptionHandler {

    static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(ConditionTestExtension.class);

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        SupportedVersions.check();
        try {
            context.getStore(NAMESPACE).put(TestExecution.class, TestExecution.start(context));
        } catch (LinkageError error) {
            throw SupportedVersions.explain(error);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        TestExecution test = context.getStore(NAMESPACE).remove(TestExecution.class, TestExecution.class);
        if (test != null) {
            test.close();
        }
        // JUnit calls no exception handler for a test factory.
        context.getExecutionException()
                .ifPresent(thrown -> UnresolvedParameters.explain(thrown, context)
                        .ifPresent(explained ->
                                thrown.addSuppressed(new ParameterResolutionException(explained.getMessage()))));
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    @Override
    public void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        throw explained(thrown, context);
    }

    private static Throwable explained(Throwable thrown, ExtensionContext context) {
        return UnresolvedParameters.explain(thrown, context)
                .map(Throwable.class::cast)
                .orElse(thrown);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return Parameters.supports(parameter.getParameter().getType());
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        return running(context)
                .orElseThrow(() -> new ParameterResolutionException("Each test has its own " + type.getSimpleName()
                        + ", so only a test, @BeforeEach or @AfterEach method can take one."))
                .resolve(type, parameter.getDeclaringExecutable());
    }

    @Override
    public <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> call, ExtensionContext context)
            throws Throwable {
        ArgumentAnnotations.refuseOn(call.getExecutable());
        T instance = invocation.proceed();
        TwinInstance.noteConstruction(instance, call.getArguments(), context);
        return instance;
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        proceedIfHostIsUsed(invocation, context);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        try {
            TwinClasses.of(context).close();
        } finally {
            proceedIfHostIsUsed(invocation, context);
        }
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        invoke(invocation, call, context, InvocationInterceptor::interceptBeforeEachMethod);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        invoke(invocation, call, context, InvocationInterceptor::interceptTestMethod);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        invoke(invocation, call, context, InvocationInterceptor::interceptTestTemplateMethod);
    }

    @Override
    @SuppressWarnings("unchecked") // JUnit takes any of the forms that a factory may return.
    public <T> T interceptTestFactoryMethod(
            Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        T nodes = running(context)
                .orElseThrow()
                .invoke(
                        invocation,
                        call,
                        (next, inner, actual) -> next.interceptTestFactoryMethod(inner, actual, context));
        return (T) running(context).orElseThrow().bindToLoader(nodes);
    }

    @Override
    public void interceptDynamicTest(
            Invocation<Void> invocation, DynamicTestInvocationContext call, ExtensionContext context) throws Throwable {
        running(context).orElseThrow().proceed(invocation, context);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
            throws Throwable {
        if (running(context).isPresent()) {
            invoke(invocation, call, context, InvocationInterceptor::interceptAfterEachMethod);
        } else {
            // The test was refused before anything was set up.
            invocation.skip();
        }
    }

    private static void invoke(
            Invocation<Void> invocation,
            ReflectiveInvocationContext<Method> call,
            ExtensionContext context,
            VoidInterception interception)
            throws Throwable {
        running(context).orElseThrow().invoke(invocation, call, interception.in(context));
    }

    /** One of the methods of {@link InvocationInterceptor} that return nothing. */
    private interface VoidInterception {
        void apply(
                InvocationInterceptor interceptor,
                Invocation<Void> invocation,
                ReflectiveInvocationContext<Method> call,
                ExtensionContext context)
                throws Throwable;

        @SuppressWarnings("NullAway") // Null is the only Void.
        default Redirection.Interception<Void> in(ExtensionContext context) {
            return (next, inner, call) -> {
                apply(next, inner, call, context);
                return null;
            };
        }
    }

    private static void proceedIfHostIsUsed(Invocation<Void> invocation, ExtensionContext context) throws Throwable {
        if (!SupportedVersions.areMet() || TwinClasses.of(context).isHostUsed()) {
            invocation.proceed();
        } else {
            invocation.skip();
        }
    }

    private static Optional<TestExecution> running(ExtensionContext context) {
        return Optional.ofNullable(context.getStore(NAMESPACE).get(TestExecution.class, TestExecution.class));
    }
}
