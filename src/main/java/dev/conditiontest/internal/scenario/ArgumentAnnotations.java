package dev.conditiontest.internal.scenario;

import dev.conditiontest.AsProfile;
import dev.conditiontest.AsProperty;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.platform.commons.support.AnnotationSupport;
import org.springframework.util.ClassUtils;

/** Reads {@code @AsProperty} and {@code @AsProfile}, and applies a parameterized test's arguments to its scenario. */
public final class ArgumentAnnotations {

    private final Method test;

    /** Refuses the annotations where they cannot work. */
    public ArgumentAnnotations(Method test) {
        this.test = test;
        if (!AnnotationSupport.isAnnotated(test, TestTemplate.class)) {
            refuseOn(test);
        }
        Set<String> names = new HashSet<>();
        for (Parameter parameter : test.getParameters()) {
            AsProperty property = parameter.getAnnotation(AsProperty.class);
            if (property == null) {
                continue;
            }
            String name = property.value().strip();
            if (!PropertyAnnotations.isPropertyName(name)) {
                throw mistake(parameter, Names.quoted(name) + " is not the name of a property.");
            }
            if (!names.add(Names.canonicalKey(name))) {
                throw mistake(parameter, "two parameters set " + name + ".");
            }
        }
    }

    /** Fails if a parameter has one of the annotations. */
    public static void refuseOn(Executable other) {
        for (Parameter parameter : other.getParameters()) {
            if (isAnnotated(parameter)) {
                throw mistake(
                        parameter,
                        "it works only on a parameter of a @ParameterizedTest method. For a fixed"
                                + " value, use @WithProperty or @WithProfile.");
            }
        }
    }

    public static boolean isAnnotated(Parameter parameter) {
        return parameter.isAnnotationPresent(AsProperty.class) || parameter.isAnnotationPresent(AsProfile.class);
    }

    public static InvalidTestException mistake(Parameter parameter, String problem) {
        return new InvalidTestException(sourceOf(parameter), problem);
    }

    /** The first parameter that has one of the annotations. */
    public Optional<Parameter> first() {
        return Stream.of(test.getParameters())
                .filter(ArgumentAnnotations::isAnnotated)
                .findFirst();
    }

    public Scenario applyTo(Scenario annotated, List<Object> arguments) {
        Scenario scenario = annotated;
        for (int i = 0; i < arguments.size(); i++) {
            Parameter parameter = test.getParameters()[i];
            Object argument = arguments.get(i);
            if (argument == null || !isAnnotated(parameter)) {
                continue;
            }
            String text = PropertyBlock.textOf(argument, element -> elementText(element, parameter));
            AsProperty property = parameter.getAnnotation(AsProperty.class);
            if (property != null) {
                Setting setting = new Setting(property.value().strip(), text, sourceOf(parameter));
                scenario = scenario.withProperties(PropertyBlock.of(List.of(setting), setting.source()));
            }
            if (parameter.isAnnotationPresent(AsProfile.class) && !text.isBlank()) {
                for (String profile : PropertyAnnotations.profilesIn(text, sourceOf(parameter))) {
                    scenario = scenario.withProfile(profile);
                }
            }
        }
        return scenario;
    }

    private static String elementText(Object value, Parameter parameter) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        boolean hasNoText = ClassUtils.getMethod(value.getClass(), "toString").getDeclaringClass() == Object.class;
        if (hasNoText || value instanceof Map || value instanceof Optional) {
            throw mistake(
                    parameter,
                    "a " + value.getClass().getName() + " has no text that Spring could read. Pass a String.");
        }
        return value.toString();
    }

    private static String sourceOf(Parameter parameter) {
        String annotation = parameter.isAnnotationPresent(AsProperty.class) ? "@AsProperty" : "@AsProfile";
        return annotation + " on " + Names.of(parameter.getDeclaringExecutable());
    }
}
