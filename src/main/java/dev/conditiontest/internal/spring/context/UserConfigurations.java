package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.support.GenericApplicationContext;

/** Registers classes as an application's component scan does: conditions first, from bytecode, before any loading. */
final class UserConfigurations extends ClassPathBeanDefinitionScanner {

    private UserConfigurations(GenericApplicationContext context) {
        super(context, false, context.getEnvironment(), context);
        setIncludeAnnotationConfig(false);
        addIncludeFilter((reader, factory) -> true);
    }

    static void register(List<String> classNames, GenericApplicationContext context) {
        if (classNames.isEmpty()) {
            return;
        }
        UserConfigurations scanner = new UserConfigurations(context);
        scanner.setMetadataReaderFactory(MetadataCache.of(requireNonNull(context.getClassLoader())));
        for (String className : classNames) {
            String packageName = Names.packageOf(className);
            scanner.setResourcePattern(
                    Names.classFile(className.substring(packageName.isEmpty() ? 0 : packageName.length() + 1)));
            scanner.doScan(packageName);
        }
    }

    /** The test named the class, so a class that cannot be a bean must fail and not be passed over. */
    @Override
    protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
        return true;
    }
}
