package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.SubjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.annotation.ImportResource;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.stereotype.Component;

/** Judges from its declarations and its code whether a subject may define a bean of one type. */
final class BeanSources {

    private static final String FACTORY_BEAN = FactoryBean.class.getName();
    private static final Pattern CLASS_NAME = Pattern.compile("([a-z]\\w*\\.)+[A-Z][\\w$]*");

    private final String wanted;
    private final ClassLoader loader;
    private final Types types;
    private final Bytecode bytecode;
    private final MetadataCache metadata;
    private final Set<String> visited = new HashSet<>();

    BeanSources(String wanted, ClassLoader loader) {
        this.wanted = wanted;
        this.loader = loader;
        this.types = new Types(loader);
        this.bytecode = Bytecode.of(loader);
        this.metadata = MetadataCache.of(loader);
    }

    boolean canBeBroughtBy(SubjectNode subject) {
        if (!subject.isMethod()) {
            return isOrMakes(subject.className())
                    || metadata.declarations()
                            .of(subject.className())
                            .filter(this::bringsBesidesMembers)
                            .isPresent();
        }
        String method = subject.methodName().orElseThrow();
        return (types.isSubtype(subject.beanType(), FACTORY_BEAN)
                        && types.methodOf(subject)
                                .filter(found -> isProductOf(ResolvableType.forMethodReturnType(found)))
                                .isPresent())
                || returns(subject.declaringClass(), method, subject.beanType());
    }

    private boolean returns(String className, String method, String declaredType) {
        if (isOrMakes(declaredType)) {
            return true;
        }
        if (types.isSubtype(declaredType, BeanFactoryPostProcessor.class.getName()) && mentions(className)) {
            return true;
        }
        boolean isWider = types.isSubtype(wanted, declaredType);
        if (!isWider
                && !declaredType.equals(FACTORY_BEAN)
                && !types.load(wanted).filter(Class::isInterface).isPresent()) {
            return false;
        }
        // The instance can be of a narrower type than the method declares.
        List<MethodModel> overloads = bytecode.classNamed(className).methodsNamed(method);
        boolean knowsExactTypes =
                !overloads.isEmpty() && overloads.stream().allMatch(MethodModel::returnsOnlyNewObjects);
        Set<String> candidates = new LinkedHashSet<>();
        for (MethodModel code : overloads) {
            candidates.addAll(code.returnedTypes());
            candidates.addAll(knowsExactTypes ? List.of() : code.instantiated());
        }
        return candidates.stream().anyMatch(made -> types.isSubtype(made, declaredType) && isOrMakes(made))
                || (isWider && !knowsExactTypes && !declaredType.equals(Object.class.getName()));
    }

    /** Whether an instance of the class is such a bean, or is a factory or post-processor that may give one. */
    private boolean isOrMakes(String className) {
        if (types.isSubtype(className, wanted)) {
            return true;
        }
        if (types.isSubtype(className, FACTORY_BEAN)) {
            return types.load(className)
                            .filter(type -> isProductOf(ResolvableType.forClass(type)))
                            .isPresent()
                    || bytecode.classNamed(className).methodsNamed("getObjectType").stream()
                            .flatMap(method -> method.classLiterals().stream())
                            .anyMatch(type -> types.isSubtype(type, wanted))
                    || bytecode.classNamed(className).methodsNamed("getObject").stream()
                            .flatMap(method -> method.returnedTypes().stream())
                            .anyMatch(type -> types.isSubtype(type, wanted));
        }
        return types.isSubtype(className, BeanDefinitionRegistryPostProcessor.class.getName()) && mentions(className);
    }

    /** By name, since the type may be the host's and so know another {@code FactoryBean} than this class does. */
    private boolean isProductOf(ResolvableType type) {
        return Linking.attempt(() -> type.toClass().getName().equals(FACTORY_BEAN)
                        ? types.isSubtype(type.getGeneric().toClass().getName(), wanted)
                        : type.resolve() != null
                                && Stream.concat(Stream.of(type.getSuperType()), Arrays.stream(type.getInterfaces()))
                                        .anyMatch(this::isProductOf))
                .orElse(false);
    }

    /** Configuration properties, and what registrars, selectors, scans and XML files define. */
    private boolean bringsBesidesMembers(DeclaredClass type) {
        List<String> strategies = metadata.declarations().strategiesOf(type);
        return type.propertiesTypes().stream().anyMatch(this::isOrMakes)
                || strategies.stream().anyMatch(this::mentions)
                || (!strategies.isEmpty() && isNamedForAStrategy(type.name()))
                || type.scannedPackages().stream().flatMap(this::componentsIn).anyMatch(this::bringsWhenImported)
                || metadata.find(type.name()).stream()
                        .flatMap(found -> Declarations.strings(found, ImportResource.class, "locations").stream())
                        .flatMap(this::classesInFile)
                        .anyMatch(this::isOrMakes);
    }

    /** As in {@code @EnableClients(Shop.class)}. What a condition names is looked for, not brought. */
    private boolean isNamedForAStrategy(String className) {
        return metadata.declarations().of(className).stream()
                        .flatMap(type -> type.conditions().stream())
                        .noneMatch(condition ->
                                condition.values("value", "ignored").contains(wanted))
                && bytecode.classNamed(className).annotations().stream()
                        .anyMatch(annotation -> annotation.classLiterals().contains(wanted));
    }

    private boolean mentions(String className) {
        if (!visited.add("code of " + className)) {
            return false;
        }
        ClassModel code = bytecode.classNamed(className);
        Set<String> mentioned = new LinkedHashSet<>(code.classLiterals());
        code.strings().stream().filter(CLASS_NAME.asMatchPredicate()).forEach(mentioned::add);
        code.methods().stream()
                .flatMap(method -> method.instantiated().stream())
                .filter(type -> !Jdk.ownsPackageOf(type) && !type.startsWith("org.springframework."))
                .forEach(mentioned::add);
        return mentioned.stream().anyMatch(this::bringsWhenImported);
    }

    private boolean bringsWhenImported(String className) {
        return visited.add(className)
                && (isOrMakes(className)
                        || (!Jdk.ownsPackageOf(className)
                                && metadata.declarations()
                                        .of(className)
                                        .filter(type -> bringsBesidesMembers(type)
                                                || type.classes().stream().anyMatch(this::bringsWhenImported)
                                                || type.methods().stream()
                                                        .anyMatch(method -> returns(
                                                                method.declaringClass(),
                                                                method.name(),
                                                                method.returnType())))
                                        .isPresent()));
    }

    private Stream<String> componentsIn(String basePackage) {
        return resources("classpath*:" + basePackage.replace('.', '/') + "/**/*.class")
                .flatMap(file -> metadata.find(file).stream())
                .filter(type -> type.isAnnotated(Component.class.getName()))
                .map(AnnotationMetadata::getClassName);
    }

    private Stream<String> classesInFile(String location) {
        return resources(location).flatMap(file -> {
            try {
                return CLASS_NAME
                        .matcher(file.getContentAsString(StandardCharsets.UTF_8))
                        .results()
                        .map(MatchResult::group);
            } catch (IOException unreadable) {
                return Stream.empty();
            }
        });
    }

    private Stream<Resource> resources(String pattern) {
        try {
            return Arrays.stream(new PathMatchingResourcePatternResolver(loader).getResources(pattern));
        } catch (IOException unreadable) {
            return Stream.empty();
        }
    }
}
