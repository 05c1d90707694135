package dev.conditiontest.internal.spring.declarations;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotationPredicates;
import org.springframework.core.annotation.MergedAnnotationSelectors;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ObjectUtils;

/** Lists the conditions on a class or method, each with the annotation that brought it there. */
final class ConditionReader {

    private static final Map<Class<?>, List<Method>> ATTRIBUTES = new ConcurrentReferenceHashMap<>();

    private static final Set<String> PHASES = Set.of("PARSE_CONFIGURATION", "REGISTER_BEAN");

    private final ClassLoader loader;
    private final Map<String, Boolean> parsePhaseOnly = new ConcurrentHashMap<>();

    ConditionReader(ClassLoader loader) {
        this.loader = loader;
    }

    List<Declaration> read(AnnotatedTypeMetadata subject) {
        List<Declaration> declarations = new ArrayList<>();
        subject.getAnnotations().stream(Conditional.class)
                .filter(MergedAnnotationPredicates.unique(MergedAnnotation::getMetaTypes))
                .forEach(conditional -> {
                    for (String conditionClass : conditional.getStringArray(MergedAnnotation.VALUE)) {
                        boolean parseOnly = subject instanceof MethodMetadata && isParsePhaseOnly(conditionClass);
                        addDeclarations(subject, conditional, conditionClass, parseOnly, declarations);
                    }
                });
        return List.copyOf(declarations);
    }

    private static void addDeclarations(
            AnnotatedTypeMetadata subject,
            MergedAnnotation<?> conditional,
            String conditionClass,
            boolean parseOnly,
            List<Declaration> declarations) {
        MergedAnnotation<?> naming = requireNonNullElse(conditional.getMetaSource(), conditional);
        List<Class<? extends Annotation>> chain = naming.getMetaTypes();
        boolean isNearest = subject.getAnnotations()
                .get(naming.getType(), null, MergedAnnotationSelectors.firstDirectlyDeclared())
                .getMetaTypes()
                .equals(chain);
        for (MergedAnnotation<?> single : unrepeated(naming)) {
            List<String> types = Stream.concat(chain.stream().limit(chain.size() - 1L), Stream.of(single.getType()))
                    .map(Class::getName)
                    .toList();
            String text = text(chain.size() == 1 ? single : conditional.getRoot());
            declarations.add(Declaration.of(text, types, conditionClass, attributes(single), isNearest, parseOnly));
        }
    }

    /** The compiler wraps a repeated annotation in its container, which the author never wrote. */
    private static List<MergedAnnotation<?>> unrepeated(MergedAnnotation<?> annotation) {
        for (Method attribute : attributesOf(annotation)) {
            Class<?> element = attribute.getReturnType().getComponentType();
            Repeatable repeatable = element == null ? null : element.getAnnotation(Repeatable.class);
            if (element != null && repeatable != null && repeatable.value() == annotation.getType()) {
                return List.of(
                        annotation.getAnnotationArray(attribute.getName(), element.asSubclass(Annotation.class)));
            }
        }
        return List.of(annotation);
    }

    private static Map<String, List<String>> attributes(MergedAnnotation<?> annotation) {
        Map<String, List<String>> attributes = new HashMap<>();
        attributesOf(annotation)
                .forEach(attribute -> attributes.put(attribute.getName(), values(annotation, attribute)));
        return Map.copyOf(attributes);
    }

    private static List<String> values(MergedAnnotation<?> annotation, Method attribute) {
        Class<?> type = attribute.getReturnType();
        try {
            Object value = type == Class[].class
                    ? annotation.getStringArray(attribute.getName())
                    : type == Class.class
                            ? annotation.getString(attribute.getName())
                            : annotation.getValue(attribute.getName()).orElse("");
            return strings(value);
        } catch (RuntimeException | LinkageError unreadable) {
            return List.of("(unreadable)");
        }
    }

    private static List<String> strings(@Nullable Object value) {
        Object[] items =
                value == null || value.getClass().isArray() ? ObjectUtils.toObjectArray(value) : new Object[] {value};
        return Arrays.stream(items)
                .map(item -> item instanceof Enum<?> constant
                        ? constant.name()
                        : item instanceof Class<?> type ? type.getName() : String.valueOf(item))
                .toList();
    }

    private static String text(MergedAnnotation<?> annotation) {
        Map<String, String> written = new LinkedHashMap<>();
        for (Method attribute : attributesOf(annotation)) {
            List<String> values = values(annotation, attribute);
            if (!values.equals(defaultOf(attribute))) {
                List<String> literals =
                        values.stream().map(value -> literal(value, attribute)).toList();
                written.put(attribute.getName(), Names.array(literals));
            }
        }
        String having = String.join("", attributes(annotation).getOrDefault("havingValue", List.of()));
        if (written.entrySet().stream()
                .anyMatch(entry -> !entry.getKey().equals("havingValue")
                        && Secrets.isSecret(entry.getValue().replaceAll("[\"{}]", ""), having))) {
            written.put("havingValue", Names.quoted(Secrets.MASK));
        }
        String arguments = written.keySet().equals(Set.of(MergedAnnotation.VALUE))
                ? String.join("", written.values())
                : written.entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + entry.getValue())
                        .collect(joining(", "));
        return Secrets.maskPatterns(
                "@" + annotation.getType().getSimpleName() + (arguments.isEmpty() ? "" : "(" + arguments + ")"));
    }

    private static @Nullable List<String> defaultOf(Method attribute) {
        try {
            return attribute.getDefaultValue() == null ? null : strings(attribute.getDefaultValue());
        } catch (TypeNotPresentException absent) {
            return List.of();
        }
    }

    private static String literal(String value, Method attribute) {
        Class<?> type = requireNonNullElse(attribute.getReturnType().getComponentType(), attribute.getReturnType());
        return type == Class.class
                ? Names.simple(value) + ".class"
                : type == String.class ? Names.quoted(value) : value;
    }

    /** In a fixed order, since reflection has none: as such annotations are usually written, then by name. */
    private static List<Method> attributesOf(MergedAnnotation<?> annotation) {
        List<String> leading = List.of("name", "value", "prefix");
        return ATTRIBUTES.computeIfAbsent(
                annotation.getType(),
                type -> Arrays.stream(type.getDeclaredMethods())
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                        .sorted(Comparator.comparing((Method method) -> -leading.indexOf(method.getName()))
                                .thenComparing(Method::getName))
                        .toList());
    }

    /** From its bytecode: creating a condition would run its static initializer before the test has set anything up. */
    private boolean isParsePhaseOnly(String conditionClass) {
        return new Types(loader).isSubtype(conditionClass, ConfigurationCondition.class.getName())
                && parsePhaseOnly.computeIfAbsent(
                        conditionClass, name -> phasesIn(name).equals(List.of("PARSE_CONFIGURATION")));
    }

    /** The phases that the first method names which names any. A nested condition passes its phase to a constructor. */
    private List<String> phasesIn(String conditionClass) {
        for (String methodName : List.of("getConfigurationPhase", "<init>", "<clinit>")) {
            for (ClassModel type : Bytecode.of(loader).hierarchyOf(conditionClass)) {
                List<String> phases = type.methodsNamed(methodName).stream()
                        .flatMap(method -> method.fieldsRead().stream())
                        .map(Member::name)
                        .filter(PHASES::contains)
                        .distinct()
                        .toList();
                if (!phases.isEmpty()) {
                    return phases;
                }
            }
        }
        return List.of();
    }
}
