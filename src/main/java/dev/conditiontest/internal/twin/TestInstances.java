package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.RedefiningClassLoader;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.TestMember;
import dev.conditiontest.internal.text.Causes;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads the members of a running test: of its twins if it has any, and otherwise of JUnit's own instances. */
public final class TestInstances implements TestMember.Reader {

    private final ExtensionContext context;
    private @Nullable Twin twin;

    public TestInstances(ExtensionContext context) {
        this.context = context;
    }

    public void use(Twin testsTwin) {
        twin = testsTwin;
    }

    @Override
    public Object read(TestMember member, ClassLoader loader) {
        Object instance = twin == null
                ? context.getRequiredTestInstances().getAllInstances().get(member.level())
                : twin.instanceWith(member);
        Class<?> declaring = ClassUtils.resolveClassName(
                member.declaringClass(), instance.getClass().getClassLoader());
        if (!member.isField()) {
            return call(member, declaring, instance);
        }
        Object value = Fields.get(Fields.named(declaring, member.name()), instance);
        if (value == null) {
            throw member.mistake(
                    "is null when the context starts. Set it where it is declared, or in a @BeforeEach method that"
                            + " takes no report or context.");
        }
        return loader instanceof RedefiningClassLoader other
                        && !other.equals(instance.getClass().getClassLoader())
                ? carry(member, value, declaring, other)
                : value;
    }

    /** The member's field as the loader defines it. */
    public static Field fieldIn(TestMember member, ClassLoader loader) {
        Class<?> declaring = ClassUtils.resolveClassName(member.declaringClass(), loader);
        return Fields.named(declaring, member.name());
    }

    /** A trial of the audit runs in another loader than the test. */
    private static Object carry(TestMember member, Object value, Class<?> declaring, RedefiningClassLoader loader) {
        try {
            return new ValueCopier(loader)
                    .copyOrForward(value, Fields.named(declaring, member.name()).getType());
        } catch (NotCopyableException impossible) {
            throw member.mistake("cannot be used in a trial's class loader: " + impossible.getMessage() + ".");
        }
    }

    private static Object call(TestMember member, Class<?> declaring, Object instance) {
        Method method = requireNonNull(ReflectionUtils.findMethod(declaring, member.name()));
        ReflectionUtils.makeAccessible(method);
        try {
            Object value = method.invoke(instance);
            if (value == null) {
                throw member.mistake("returned null.");
            }
            return value;
        } catch (ReflectiveOperationException failure) {
            throw new InvalidTestException(
                    member.source(),
                    member + " threw " + Causes.describe(Causes.root(failure)),
                    requireNonNullElse(failure.getCause(), failure));
        }
    }
}
