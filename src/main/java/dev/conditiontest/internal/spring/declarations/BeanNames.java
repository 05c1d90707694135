package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.support.SimpleBeanDefinitionRegistry;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.Bean;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;

/** Works out from annotations which bean names a class or a bean method would define. */
final class BeanNames {

    private final ClassLoader loader;
    private final MetadataCache metadata;

    BeanNames(ClassLoader loader) {
        this.loader = loader;
        this.metadata = MetadataCache.of(loader);
    }

    List<String> of(SubjectNode subject) {
        Optional<AnnotationMetadata> type = metadata.find(subject.declaringClass());
        if (type.isEmpty()) {
            return List.of();
        }
        return subject.isMethod() ? ofMethod(type.get(), subject.methodName().orElseThrow()) : ofClass(type.get());
    }

    /** A registrar may use any string in its code as a name. */
    boolean canBeDefinedBy(SubjectNode subject, String beanName) {
        if (of(subject).contains(beanName)) {
            return true;
        }
        Optional<DeclaredClass> declared = metadata.declarations().of(subject.className());
        if (subject.isMethod() || declared.isEmpty()) {
            return false;
        }
        return metadata.declarations().strategiesOf(declared.get()).stream()
                .anyMatch(registrar ->
                        Bytecode.of(loader).classNamed(registrar).strings().contains(beanName));
    }

    private static List<String> ofMethod(AnnotationMetadata type, String methodName) {
        List<String> names = new ArrayList<>();
        for (MethodMetadata method : type.getAnnotatedMethods(Bean.class.getName())) {
            if (method.getMethodName().equals(methodName)) {
                String[] given = method.getAnnotations().get(Bean.class).getStringArray("name");
                names.addAll(given.length == 0 ? List.of(methodName) : List.of(given));
            }
        }
        return names;
    }

    /** A scanned class gets a short name, and an imported one its full name. */
    private List<String> ofClass(AnnotationMetadata type) {
        List<String> names = new ArrayList<>();
        names.add(AnnotationBeanNameGenerator.INSTANCE.generateBeanName(
                new AnnotatedGenericBeanDefinition(type), new SimpleBeanDefinitionRegistry()));
        names.add(type.getClassName());
        for (String properties : Declarations.strings(type, EnableConfigurationProperties.class, "value")) {
            String prefix = metadata.find(properties)
                    .flatMap(found -> found.getAnnotations()
                            .get(ConfigurationProperties.class)
                            .getValue("prefix", String.class))
                    .orElse("");
            names.add(prefix.isEmpty() ? properties : prefix + "-" + properties);
        }
        return names;
    }
}
