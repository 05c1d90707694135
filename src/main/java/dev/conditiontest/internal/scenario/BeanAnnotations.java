package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithBean;
import dev.conditiontest.internal.scenario.BeanSpec.Making;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads {@code @WithBean}. */
final class BeanAnnotations {

    private BeanAnnotations() {}

    static List<BeanSpec> read(TestAnnotations annotations) {
        Map<String, BeanSpec> beans = new LinkedHashMap<>();
        for (AnnotationUse<WithBean> use : annotations.all(WithBean.class)) {
            WithBean bean = use.annotation();
            Field field = bean.field().isBlank() ? null : field(use, annotations);
            Method factory = bean.factory().isEmpty() ? null : factory(use, annotations);
            Member member = field != null ? field : factory;
            Class<?> type = factory != null
                    ? factory.getReturnType()
                    : field != null && bean.value() == void.class ? field.getType() : bean.value();
            Making making = field != null ? Making.FIELD : factory != null ? Making.FACTORY : making(use);
            String preferred = !bean.name().isBlank()
                    ? bean.name().strip()
                    : member != null ? member.getName() : StringUtils.uncapitalizeAsProperty(type.getSimpleName());
            String place = bean.inParent() ? "parent " : "own ";
            String name = preferred;
            for (int number = 2; bean.name().isBlank() && isAnotherBean(beans.get(place + name), type, use); number++) {
                name = preferred + number;
            }
            beans.put(
                    place + name,
                    new BeanSpec(
                            name,
                            type.getName(),
                            making,
                            factory == null ? "" : factory.getDeclaringClass().getName(),
                            bean.factory(),
                            Optional.ofNullable(field).map(found -> TestMember.of(found, use, annotations)),
                            bean.primary(),
                            bean.inParent(),
                            use.source()));
        }
        return List.copyOf(beans.values());
    }

    /** Two unnamed beans side by side, or of different types, are two beans that happen to get the same name. */
    private static boolean isAnotherBean(@Nullable BeanSpec existing, Class<?> type, AnnotationUse<WithBean> use) {
        return existing != null
                && (existing.source().equals(use.source())
                        || (!existing.type().equals(type.getName())
                                && Names.simple(existing.type()).equals(type.getSimpleName())));
    }

    private static Making making(AnnotationUse<WithBean> use) {
        Class<?> type = use.annotation().value();
        if (type == void.class) {
            throw use.mistake("it names neither a type nor a factory method nor a field.");
        }
        if (type.isPrimitive() || type.isArray() || type.isEnum()) {
            throw use.mistake(
                    type.getTypeName() + " can be neither built nor mocked. Name a factory method that returns one.");
        }
        return use.annotation().mock() || Modifier.isAbstract(type.getModifiers()) ? Making.MOCK : Making.CONSTRUCTOR;
    }

    private static Field field(AnnotationUse<WithBean> use, TestAnnotations annotations) {
        WithBean bean = use.annotation();
        if (bean.mock() || !bean.factory().isEmpty()) {
            throw use.mistake("the field " + Names.quoted(bean.field()) + " and "
                    + (bean.mock() ? "mock = true" : "a factory method") + " contradict each other.");
        }
        return TestMember.field(bean.field().strip(), use, annotations);
    }

    private static Method factory(AnnotationUse<WithBean> use, TestAnnotations annotations) {
        WithBean bean = use.annotation();
        List<Method> methods = new ArrayList<>();
        for (Class<?> testClass : annotations.testClasses()) {
            methods.addAll(0, List.of(ReflectionUtils.getAllDeclaredMethods(testClass)));
        }
        methods.addAll(List.of(use.declaringClass().getDeclaredMethods()));
        List<Method> named = methods.stream()
                .filter(method -> method.getName().equals(bean.factory()))
                .distinct()
                .toList();
        List<Method> statics = named.stream()
                .filter(method -> Modifier.isStatic(method.getModifiers()))
                .toList();
        String factory = "the factory method " + Names.quoted(bean.factory());
        if (statics.isEmpty()) {
            throw use.mistake(factory
                    + (named.isEmpty()
                            ? " does not exist in " + annotations.testClass().getSimpleName() + "."
                                    + NearNames.suggestion(
                                            bean.factory(),
                                            methods.stream()
                                                    .map(Method::getName)
                                                    .toList())
                            : " must be static."));
        }
        Method method = statics.get(0);
        if (statics.stream()
                        .filter(other -> other.getDeclaringClass() == method.getDeclaringClass())
                        .count()
                > 1) {
            throw use.mistake(factory + " is overloaded. Give it a name of its own.");
        }
        if (method.getReturnType() == void.class
                || (bean.value() != void.class && !ClassUtils.isAssignable(bean.value(), method.getReturnType()))) {
            throw use.mistake(factory + " returns " + method.getReturnType().getTypeName() + ", which is not a "
                    + (bean.value() == void.class ? "bean" : bean.value().getName()) + ".");
        }
        if (bean.mock()) {
            throw use.mistake(factory + " and mock = true contradict each other.");
        }
        return method;
    }
}
