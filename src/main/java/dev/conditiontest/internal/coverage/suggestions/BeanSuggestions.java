package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Says which beans make a bean condition find, or miss, what it looks for. */
final class BeanSuggestions {

    private final SubjectNode subject;
    private final Declaration declaration;
    private final Types types;
    private final List<String> wanted;

    BeanSuggestions(SubjectNode subject, Declaration declaration, ClassLoader loader) {
        this.subject = subject;
        this.declaration = declaration;
        this.types = new Types(loader);
        this.wanted = declaration.beanTypes();
    }

    String toFind() {
        Optional<String> absent =
                wanted.stream().filter(type -> types.load(type).isEmpty()).findFirst();
        if (absent.isPresent()
                && (isForAll()
                        || wanted.stream().allMatch(type -> types.load(type).isEmpty()))) {
            return "Have " + absent.get() + " on the test class path, and add a @WithBean of it.";
        }
        List<String> parts = new ArrayList<>();
        wanted.stream().filter(type -> types.load(type).isPresent()).forEach(type -> parts.add(withBean(type, "")));
        declaration
                .values("name")
                .forEach(name -> parts.add(withBean(
                        subject.isMethod() && !isForAll() && !subject.beanType().matches("java\\.lang\\.\\w+|\\w+")
                                ? subject.beanType()
                                : Object.class.getName(),
                        name)));
        declaration
                .values("annotation")
                .forEach(type -> parts.add("Add a @WithBean whose class has @" + Names.simple(type) + "."));
        if (parts.isEmpty()) {
            Optional<Method> generic = types.methodOf(subject)
                    .filter(method -> method.getGenericReturnType() instanceof ParameterizedType);
            return generic.map(method -> "@WithBean(factory = \"own\"" + inParent()
                            + "), with a static method own() that returns a "
                            + Names.simpleType(method.getGenericReturnType().getTypeName()) + ".")
                    .orElseGet(() -> withBean(subject.beanType(), ""));
        }
        return isForAll() ? String.join(" ", parts) : parts.get(0);
    }

    String toMiss() {
        List<String> things = Stream.of(
                        wanted.stream().map(type -> "a " + Names.withoutPackage(type)),
                        declaration.values("name").stream().map(name -> "'" + name + "'"),
                        declaration.values("annotation").stream().map(type -> "a bean with @" + Names.simple(type)))
                .flatMap(Function.identity())
                .toList();
        return "Leave out every @WithBean and configuration that defines "
                + (things.isEmpty() ? "a " + Names.withoutPackage(subject.beanType()) : String.join(" or ", things))
                + ".";
    }

    private boolean isForAll() {
        return !declaration.is("ConditionalOnMissingBean");
    }

    private String withBean(String type, String name) {
        boolean needsMock = types.load(type)
                .filter(found -> !Modifier.isAbstract(found.getModifiers())
                        && types.constructorsOf(type).stream().noneMatch(List::isEmpty))
                .isPresent();
        String more = (name.isEmpty() ? "" : ", name = " + Names.quoted(name))
                + (needsMock ? ", mock = true" : "")
                + inParent();
        return "@WithBean(" + (more.isEmpty() ? "" : "value = ") + Names.withoutPackage(type) + ".class" + more + ")";
    }

    private String inParent() {
        return declaration.value("search").equals("ANCESTORS") ? ", inParent = true" : "";
    }
}
