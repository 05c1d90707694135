package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureAfter;
import org.springframework.boot.autoconfigure.AutoConfigureBefore;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.ImportResource;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.context.annotation.PropertySource;
import org.springframework.context.annotation.PropertySources;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** Reads what classes declare from their bytecode, so that a class that cannot be loaded can still be described. */
public final class Declarations {

    private static final String BEAN = Bean.class.getName();
    private static final List<String> CANDIDATE_MARKS = List.of(
            Component.class.getName(),
            ComponentScan.class.getName(),
            Import.class.getName(),
            ImportResource.class.getName());
    private static final Set<String> STRATEGIES = Set.of(
            ImportSelector.class.getName(),
            ImportBeanDefinitionRegistrar.class.getName(),
            "org.springframework.beans.factory.BeanRegistrar");

    /** Spring follows an {@code @Import} on an interface from version 7, which also brought this type. */
    private static final boolean INTERFACES_IMPORT =
            ClassUtils.isPresent("org.springframework.beans.factory.BeanRegistrar", Import.class.getClassLoader());

    private final MetadataCache metadata;
    private final ConditionReader conditions;
    private final Map<String, Optional<DeclaredClass>> classes = new ConcurrentHashMap<>();

    Declarations(MetadataCache metadata, ClassLoader loader) {
        this.metadata = metadata;
        this.conditions = new ConditionReader(loader);
    }

    /** Nothing if the class is not on the class path. */
    public Optional<DeclaredClass> of(String className) {
        return classes.computeIfAbsent(className, name -> metadata.find(name).map(this::read));
    }

    /** Of the class and those that it extends, nests or imports, the ones that cannot be read, each with the reason. */
    public Map<String, String> unreadableAround(String className) {
        Map<String, String> unreadable = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(className),
                        metadata.find(className).stream()
                                .flatMap(type -> hierarchy(type).stream())
                                .flatMap(level -> Stream.of(
                                                Stream.ofNullable(level.getSuperClassName()),
                                                Arrays.stream(level.getMemberClassNames()),
                                                imports(level).stream())
                                        .flatMap(Function.identity())))
                .filter(name -> !Jdk.ownsPackageOf(name))
                .forEach(name -> metadata.whyUnreadable(name).ifPresent(why -> unreadable.put(name, why)));
        return unreadable;
    }

    /** Whether the class is a concrete one that is annotated {@code @AutoConfiguration}. */
    public boolean isAutoConfiguration(String className) {
        return metadata.find(className)
                .filter(type -> type.isConcrete() && type.isAnnotated(AutoConfiguration.class.getName()))
                .isPresent();
    }

    public boolean isConfiguration(String className) {
        return metadata.find(className)
                .filter(type -> type.isAnnotated(Configuration.class.getName()))
                .isPresent();
    }

    /** Whether the class is an application's {@code @SpringBootConfiguration}. */
    public boolean isMainClass(String className) {
        return metadata.find(className)
                .filter(type -> type.isAnnotated(SpringBootConfiguration.class.getName()))
                .isPresent();
    }

    /** Whether a component scan of its package would register the class. */
    public boolean isComponent(String className) {
        return metadata.find(className)
                .filter(type ->
                        type.isAnnotated(Component.class.getName()) && type.isIndependent() && type.isConcrete())
                .isPresent();
    }

    /** Whether the class imports or nests other configurations. */
    public boolean bringsOtherClasses(String className) {
        return !className.startsWith("org.springframework.context.")
                && of(className).filter(type -> !type.classes().isEmpty()).isPresent();
    }

    /** The registrars and selectors that the class is or imports, but for Boot's own for configuration properties. */
    public List<String> strategiesOf(DeclaredClass type) {
        return Stream.concat(Stream.of(type.name()), type.classes().stream())
                .filter(name -> !name.endsWith(".EnableConfigurationPropertiesRegistrar")
                        && of(name).filter(DeclaredClass::isStrategy).isPresent())
                .toList();
    }

    /** Whether the first class hands the second to Boot's sorting, with {@code @ImportAutoConfiguration}. */
    boolean defers(String importer, String imported) {
        return metadata.find(importer)
                .filter(type ->
                        strings(type, ImportAutoConfiguration.class, "classes").contains(imported))
                .isPresent();
    }

    /** The locations in its {@code @PropertySource} annotations. */
    public List<String> propertySourcesOf(String className) {
        return metadata.find(className).stream()
                .flatMap(type -> Stream.concat(
                        type.getAnnotations().stream(PropertySource.class),
                        type.getAnnotations().stream(PropertySources.class)
                                .flatMap(all -> Arrays.stream(
                                        all.getAnnotationArray(MergedAnnotation.VALUE, PropertySource.class)))))
                .flatMap(source -> Arrays.stream(source.getStringArray(MergedAnnotation.VALUE)))
                .toList();
    }

    /** False for a mere bean class, such as one of configuration properties, unless it has conditions. */
    public boolean isSubject(String className) {
        return metadata.find(className)
                .filter(type -> isConfigurationCandidate(type) || type.isAnnotated(Conditional.class.getName()))
                .isPresent();
    }

    /** Whether Spring parses the class as a configuration when it is registered or nested. */
    public static boolean isConfigurationCandidate(AnnotationMetadata type) {
        return !type.isInterface()
                && (CANDIDATE_MARKS.stream().anyMatch(type::isAnnotated) || type.hasAnnotatedMethods(BEAN));
    }

    public Root root(SubjectNode subject, Role role) {
        boolean imported =
                role == Role.UNDER_TEST || role == Role.SUPPORTING || isAutoConfiguration(subject.className());
        Optional<AnnotationMetadata> type = metadata.find(subject.className());
        List<String> before = type.map(it -> strings(it, AutoConfigureBefore.class, "value", "name"))
                .orElse(List.of());
        List<String> after = type.map(it -> strings(it, AutoConfigureAfter.class, "value", "name"))
                .orElse(List.of());
        int order = type.flatMap(
                        it -> it.getAnnotations().get(AutoConfigureOrder.class).getValue("value", Integer.class))
                .orElse(AutoConfigureOrder.DEFAULT_ORDER);
        List<String> unknown = Stream.concat(before.stream(), after.stream())
                .filter(name -> !metadata.exists(name))
                .toList();
        return new Root(subject, role, imported, order, before, after, unknown);
    }

    private DeclaredClass read(AnnotationMetadata type) {
        Set<String> members = new LinkedHashSet<>();
        List<DeclaredClass.BeanMethod> methods = new ArrayList<>();
        List<String> scanned = new ArrayList<>();
        List<String> propertiesTypes = new ArrayList<>();
        for (AnnotationMetadata level : hierarchy(type)) {
            if (type.isAnnotated(Component.class.getName())) {
                Arrays.stream(level.getMemberClassNames())
                        .filter(member -> metadata.find(member)
                                .filter(Declarations::isConfigurationCandidate)
                                .isPresent())
                        .forEach(members::add);
            }
            members.addAll(imports(level));
            scanned.addAll(scannedPackages(level));
            propertiesTypes.addAll(strings(level, EnableConfigurationProperties.class, "value"));
            addBeanMethods(level, methods);
        }
        members.remove(type.getClassName());
        return new DeclaredClass(
                type.getClassName(),
                conditions.read(type),
                List.copyOf(members),
                List.copyOf(methods),
                List.copyOf(scanned),
                List.copyOf(propertiesTypes),
                isStrategy(type));
    }

    private List<String> imports(AnnotationMetadata type) {
        List<String> imported = new ArrayList<>();
        if (INTERFACES_IMPORT) {
            interfaces(type).forEach(parent -> imported.addAll(imports(parent)));
        }
        imported.addAll(strings(type, Import.class, "value"));
        imported.addAll(strings(type, ImportAutoConfiguration.class, "classes"));
        return imported;
    }

    private List<AnnotationMetadata> hierarchy(AnnotationMetadata type) {
        List<AnnotationMetadata> levels = new ArrayList<>(List.of(type));
        String parent = type.getSuperClassName();
        if (parent != null && !parent.startsWith("java")) {
            metadata.find(parent).ifPresent(found -> levels.addAll(hierarchy(found)));
        }
        return levels;
    }

    private void addBeanMethods(AnnotationMetadata type, List<DeclaredClass.BeanMethod> methods) {
        for (MethodMetadata method : type.getAnnotatedMethods(BEAN)) {
            boolean ignored = (type.isInterface() && method.isAbstract())
                    || (method.isAnnotated("kotlin.jvm.JvmStatic") && !method.isStatic())
                    // An overridden method shares the fate of its override, and is worth showing only for conditions of
                    // its own.
                    || (!method.isAnnotated(Conditional.class.getName())
                            && methods.stream()
                                    .anyMatch(known -> known.name().equals(method.getMethodName())
                                            && !known.declaringClass().equals(type.getClassName())));
            if (!ignored) {
                methods.add(new DeclaredClass.BeanMethod(
                        type.getClassName(),
                        method.getMethodName(),
                        method.getReturnTypeName(),
                        conditions.read(method)));
            }
        }
        interfaces(type).forEach(parent -> addBeanMethods(parent, methods));
    }

    private boolean isStrategy(AnnotationMetadata type) {
        return hierarchy(type).stream()
                .anyMatch(level -> STRATEGIES.contains(level.getClassName())
                        || interfaces(level).anyMatch(this::isStrategy));
    }

    private Stream<AnnotationMetadata> interfaces(AnnotationMetadata type) {
        return Arrays.stream(type.getInterfaceNames())
                .filter(name -> !name.startsWith("java"))
                .flatMap(name -> metadata.find(name).stream());
    }

    private static List<String> scannedPackages(AnnotationMetadata type) {
        if (!type.getAnnotations().isPresent(ComponentScan.class)) {
            return List.of();
        }
        List<String> packages = new ArrayList<>(strings(type, ComponentScan.class, "basePackages"));
        strings(type, ComponentScan.class, "basePackageClasses").forEach(name -> packages.add(Names.packageOf(name)));
        return packages.isEmpty() ? List.of(Names.packageOf(type.getClassName())) : packages;
    }

    static List<String> strings(AnnotationMetadata type, Class<? extends Annotation> annotation, String... attributes) {
        return type.getAnnotations().stream(annotation)
                .flatMap(found -> Arrays.stream(attributes).flatMap(name -> Arrays.stream(found.getStringArray(name))))
                .toList();
    }
}
