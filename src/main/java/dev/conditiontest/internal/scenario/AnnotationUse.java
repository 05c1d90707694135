package dev.conditiontest.internal.scenario;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;

/** An annotation, and the class or method that it stands on. */
public record AnnotationUse<A extends Annotation>(
        A annotation, Class<? extends Annotation> type, AnnotatedElement element) {

    /** Such as {@code @WithProperty on SchoolTests#enrols}. */
    public String source() {
        return "@" + type.getSimpleName() + " on " + nameOf(element);
    }

    InvalidTestException mistake(String problem) {
        return new InvalidTestException(source(), problem);
    }

    Class<?> declaringClass() {
        return element instanceof Method method ? method.getDeclaringClass() : (Class<?>) element;
    }

    static String nameOf(AnnotatedElement element) {
        return element instanceof Member member
                ? member.getDeclaringClass().getSimpleName() + "#" + member.getName()
                : ((Class<?>) element).getSimpleName();
    }
}
