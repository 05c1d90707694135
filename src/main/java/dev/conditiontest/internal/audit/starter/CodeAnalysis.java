package dev.conditiontest.internal.audit.starter;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.properties.PropertyCatalog;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.properties.PropertyUsages;
import dev.conditiontest.internal.spring.declarations.Factories;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Opcodes;
import org.springframework.context.annotation.Bean;

/** What the bytecode of the code under test shows. It suggests changes to try, and never decides what a trial means. */
public final class CodeAnalysis {

    private static final List<String> METADATA_FILES = List.of(
            "META-INF/spring-configuration-metadata.json", "META-INF/additional-spring-configuration-metadata.json");

    private final CodeUnderTest code;
    private final Bytecode bytecode;
    private final Map<String, ClassModel> classes = new LinkedHashMap<>();
    private final PropertyCatalog properties;
    private final PropertyUsages usages;
    private final Map<String, List<MethodModel>> codeBySubject = new HashMap<>();
    private final Map<String, Boolean> usedProperties = new HashMap<>();
    private final Map<List<String>, Boolean> readers = new HashMap<>();
    private @Nullable List<ClassModel> siblings;

    CodeAnalysis(CodeUnderTest code) {
        this.code = code;
        this.bytecode = code.bytecode();
        Set<String> starts = new LinkedHashSet<>(code.configurations());
        code.factories().stream().map(Factories::className).filter(code::owns).forEach(starts::add);
        bytecode.referencedFrom(starts, code::owns).forEach(type -> classes.put(type.name(), type));
        List<String> metadata = METADATA_FILES.stream()
                .flatMap(name -> code.files(name).stream())
                .toList();
        this.properties = new PropertyCatalog(code.loader(), code.configurations(), code::owns, metadata);
        this.usages = new PropertyUsages(bytecode, classes(), properties);
    }

    /** The configurations, what their {@code spring.factories} lists, and the own classes that all those lead to. */
    public List<ClassModel> classes() {
        return List.copyOf(classes.values());
    }

    public boolean reaches(String className) {
        return classes.containsKey(className);
    }

    /** All classes of the same jars, which an auto-configuration that is not under test may use. */
    public List<ClassModel> siblings() {
        if (siblings == null) {
            siblings = code.entries().stream()
                    .filter(entry -> !code.module().test().contains(entry))
                    .flatMap(ClassPathEntry::classNames)
                    .map(bytecode::classNamed)
                    .toList();
        }
        return siblings;
    }

    public PropertyCatalog properties() {
        return properties;
    }

    public PropertyUsages usages() {
        return usages;
    }

    public PropertyDriver propertyDriver() {
        return new PropertyDriver(properties, usages, code.types());
    }

    /** Whether any class of the starter's jars does anything with the bound value. */
    public boolean isUsed(PropertyDefinition property) {
        return !property.holder().isEmpty()
                && usedProperties.computeIfAbsent(property.key(), key -> usages.isUsed(property, siblings()));
    }

    public boolean isReadBy(PropertyDefinition property, SubjectNode subject) {
        return readers.computeIfAbsent(
                List.of(property.key(), subject.id()),
                key -> codeOf(subject).stream().anyMatch(method -> PropertyUsages.reads(method, property)));
    }

    /** The methods of that name, and the methods and lambdas under test that they lead to. */
    public List<MethodModel> codeFrom(String className, String method) {
        return bytecode.calledFrom(bytecode.classNamed(className).methodsNamed(method), code::owns);
    }

    /** What a hand-written condition runs. */
    public List<MethodModel> codeOf(ConditionNode condition) {
        return codeBySubject.computeIfAbsent(
                "condition " + condition.conditionClass(),
                key -> bytecode.calledFrom(ownMethodsOf(condition.conditionClass()), code::owns));
    }

    /** What may run for the subject's bean: its bean method, and any method of the bean's own class. */
    public List<MethodModel> codeOf(SubjectNode subject) {
        return codeBySubject.computeIfAbsent(subject.id(), key -> {
            List<MethodModel> starts = new ArrayList<>();
            subject.methodName()
                    .ifPresent(name -> starts.addAll(
                            bytecode.classNamed(subject.declaringClass()).methodsNamed(name)));
            Set<String> beanClasses = new LinkedHashSet<>(List.of(subject.beanType()));
            starts.forEach(method -> beanClasses.addAll(method.returnedTypes()));
            beanClasses.forEach(name -> starts.addAll(ownMethodsOf(name)));
            return bytecode.calledFrom(starts, code::owns);
        });
    }

    /** Bean methods are subjects of their own, and a lambda counts where it is made. */
    private List<MethodModel> ownMethodsOf(String className) {
        return bytecode.hierarchyOf(className).stream()
                .filter(type -> code.owns(type.name()))
                .flatMap(type -> type.methods().stream())
                .filter(method -> (method.access() & Opcodes.ACC_SYNTHETIC) == 0)
                .filter(method -> method.annotations().stream()
                        .noneMatch(one -> one.type().equals(Bean.class.getName())))
                .toList();
    }
}
