package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.util.ReflectionUtils;

/**
 * A method or field of a test that an annotation names.
 *
 * @param level which of the test's instances has it, counted from the outermost
 * @param source the annotation and its place
 */
public record TestMember(int level, String declaringClass, String name, boolean isField, String source) {

    /** Gives what a member holds or returns at that moment, which only a running test can. */
    public interface Reader {

        Reader NONE = (member, loader) -> {
            throw new IllegalStateException("No test is running to read " + member + " from");
        };

        /** The value, as an object of the loader's classes. */
        Object read(TestMember member, ClassLoader loader);
    }

    static TestMember method(String name, AnnotationUse<?> use, TestAnnotations annotations) {
        List<Method> found = find(
                name,
                "factory method",
                use,
                annotations,
                type -> Stream.concat(
                        Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type)),
                        use.declaringClass().isAssignableFrom(type)
                                ? Arrays.stream(use.declaringClass().getDeclaredMethods())
                                : Stream.empty()));
        Method method = found.stream()
                .filter(candidate -> candidate.getParameterCount() == 0)
                .findFirst()
                .orElseThrow(
                        () -> use.mistake("the factory method " + Names.quoted(name) + " must have no parameters."));
        if (!Map.class.isAssignableFrom(method.getReturnType())) {
            throw use.mistake("the factory method " + Names.quoted(name) + " returns "
                    + method.getReturnType().getTypeName() + ", which is not a Map.");
        }
        return of(method, use, annotations);
    }

    static Field field(String name, AnnotationUse<?> use, TestAnnotations annotations) {
        return TestMember.<Field>find(
                        name,
                        "field",
                        use,
                        annotations,
                        type ->
                                ReflectionSupport.findFields(type, field -> true, HierarchyTraversalMode.TOP_DOWN)
                                        .stream()
                                        .sorted(Comparator.comparing(field -> -depthOf(field.getDeclaringClass()))))
                .get(0);
    }

    static TestMember of(Member member, AnnotationUse<?> use, TestAnnotations annotations) {
        Class<?> owner = searchOrder(use, annotations).stream()
                .filter(member.getDeclaringClass()::isAssignableFrom)
                .findFirst()
                .orElseThrow();
        return new TestMember(
                annotations.testClasses().indexOf(owner),
                member.getDeclaringClass().getName(),
                member.getName(),
                member instanceof Field,
                use.source());
    }

    public InvalidTestException mistake(String problem) {
        return new InvalidTestException(source, this + " " + problem);
    }

    @Override
    public String toString() {
        return (isField ? "the field " : "the factory method ") + Names.quoted(name);
    }

    private static <M extends Member> List<M> find(
            String name,
            String what,
            AnnotationUse<?> use,
            TestAnnotations annotations,
            Function<Class<?>, Stream<M>> membersOf) {
        List<M> all = searchOrder(use, annotations).stream()
                .flatMap(membersOf)
                .filter(member -> !member.isSynthetic() && member.getDeclaringClass() != Object.class)
                .toList();
        List<M> named =
                all.stream().filter(member -> member.getName().equals(name)).toList();
        if (named.isEmpty()) {
            throw use.mistake("the " + what + " " + Names.quoted(name) + " does not exist in "
                    + annotations.testClass().getSimpleName() + "."
                    + NearNames.suggestion(
                            name, all.stream().map(Member::getName).toList()));
        }
        return named;
    }

    /** The class that carries the annotation, and then the others from the innermost outwards. */
    private static List<Class<?>> searchOrder(AnnotationUse<?> use, TestAnnotations annotations) {
        List<Class<?>> classes = new ArrayList<>(annotations.testClasses());
        Collections.reverse(classes);
        classes.sort(Comparator.comparing(type -> !use.declaringClass().isAssignableFrom(type)));
        return classes;
    }

    private static int depthOf(Class<?> type) {
        return type.getSuperclass() == null ? 0 : 1 + depthOf(type.getSuperclass());
    }
}
