package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.stereotype.Component;

/** Registers classes as an application's component scan does: conditions first, from bytecode, before any loading. */
final class UserConfigurations extends ClassPathBeanDefinitionScanner {

    private UserConfigurations(GenericApplicationContext context) {
        super(context, false, context.getEnvironment(), context);
        setIncludeAnnotationConfig(false);
        addIncludeFilter((reader, factory) -> true);
    }

    /** A scan also finds the components nested in a class, whatever the conditions of that class say. */
    static void scan(List<String> classNames, Set<String> namedByTheTest, GenericApplicationContext context) {
        if (classNames.isEmpty()) {
            return;
        }
        UserConfigurations scanner = new UserConfigurations(context);
        MetadataCache metadata = MetadataCache.of(requireNonNull(context.getClassLoader()));
        scanner.setMetadataReaderFactory(metadata);
        for (String className : classNames) {
            Stream.concat(
                            Stream.of(className),
                            nestedIn(className, metadata).filter(nested -> !namedByTheTest.contains(nested)))
                    .sorted(Comparator.comparing(Names::classFile))
                    .forEach(scanner::scanClass);
        }
    }

    private static Stream<String> nestedIn(String className, MetadataCache metadata) {
        return metadata.find(className).stream()
                .flatMap(type -> Arrays.stream(type.getMemberClassNames()))
                .flatMap(member -> Stream.concat(
                        metadata
                                .find(member)
                                .filter(UserConfigurations::isFoundByAScan)
                                .map(AnnotationMetadata::getClassName)
                                .stream(),
                        nestedIn(member, metadata)));
    }

    /** The scan of a {@code @SpringBootApplication} passes over auto-configurations and the components of tests. */
    private static boolean isFoundByAScan(AnnotationMetadata type) {
        return type.isAnnotated(Component.class.getName())
                && type.isIndependent()
                && type.isConcrete()
                && !type.isAnnotated(AutoConfiguration.class.getName())
                && !type.isAnnotated(TestComponent.class.getName());
    }

    private void scanClass(String className) {
        String packageName = Names.packageOf(className);
        setResourcePattern(Names.classFile(className.substring(packageName.isEmpty() ? 0 : packageName.length() + 1)));
        doScan(packageName);
    }

    /** The test named the class, so a class that cannot be a bean must fail and not be passed over. */
    @Override
    protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
        return true;
    }
}
