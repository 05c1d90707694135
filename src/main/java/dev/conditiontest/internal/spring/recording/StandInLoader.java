package dev.conditiontest.internal.spring.recording;

import java.lang.reflect.Modifier;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;
import org.springframework.beans.BeanUtils;
import org.springframework.context.annotation.Condition;
import org.springframework.core.PriorityOrdered;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * Gives Spring, under each condition's name, a stand-in that calls the real condition and records the result. Any other
 * class is the real one.
 */
final class StandInLoader extends ClassLoader {

    private static final ClassValue<Class<?>> TOP_LEVEL = standIns(StandIn.class);
    private static final ClassValue<Class<?>> MEMBERS = standIns(MemberStandIn.class);

    // The JVM answers a loader's repeated requests by itself, and a new loader is costly.
    private static final Map<ClassLoader, StandInLoader> FOR_EVALUATORS = new ConcurrentReferenceHashMap<>();
    private static final Map<ClassLoader, StandInLoader> FOR_NESTED = new ConcurrentReferenceHashMap<>();

    private final ClassValue<Class<?>> standIns;

    private StandInLoader(ClassLoader real, ClassValue<Class<?>> standIns) {
        super(real);
        this.standIns = standIns;
    }

    static StandInLoader forEvaluator(ClassLoader real) {
        return FOR_EVALUATORS.computeIfAbsent(real, key -> new StandInLoader(real, TOP_LEVEL));
    }

    static StandInLoader forNestedCondition(ClassLoader real) {
        return FOR_NESTED.computeIfAbsent(real, key -> new StandInLoader(real, MEMBERS));
    }

    static @Nullable ClassLoader unwrap(@Nullable ClassLoader loader) {
        return loader instanceof StandInLoader ? loader.getParent() : loader;
    }

    /** A new instance of the condition that the stand-in class was made for. */
    static Condition instantiateReal(Class<?> standIn) {
        return (Condition) BeanUtils.instantiateClass(((Definer) standIn.getClassLoader()).real);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> real = Class.forName(name, false, getParent());
        return Condition.class.isAssignableFrom(real) && !Modifier.isAbstract(real.getModifiers())
                ? standIns.get(real)
                : real;
    }

    private static ClassValue<Class<?>> standIns(Class<?> base) {
        return new ClassValue<>() {
            @Override
            protected Class<?> computeValue(Class<?> real) {
                return new Definer(real).define(base);
            }
        };
    }

    private static final class Definer extends ClassLoader {

        private final Class<?> real;

        Definer(Class<?> real) {
            super(StandInLoader.class.getClassLoader());
            this.real = real;
        }

        Class<?> define(Class<?> base) {
            String[] interfaces = PriorityOrdered.class.isAssignableFrom(real) && base == StandIn.class
                    ? new String[] {Type.getInternalName(PriorityOrdered.class)}
                    : new String[0];
            byte[] bytes = Subclasses.start(real.getName(), base, interfaces).toByteArray();
            return defineClass(real.getName(), bytes, 0, bytes.length);
        }
    }
}
