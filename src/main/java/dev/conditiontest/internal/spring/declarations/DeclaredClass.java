package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.model.Declaration;
import java.util.List;

/**
 * What a class declares, with what it inherits, in the order in which Spring processes it.
 *
 * @param classes its nested and imported classes
 * @param scannedPackages the packages that it scans
 * @param propertiesTypes the classes that it enables as configuration properties
 * @param isStrategy whether it is an import selector or a registrar, which Spring calls without checking its conditions
 */
public record DeclaredClass(
        String name,
        List<Declaration> conditions,
        List<String> classes,
        List<BeanMethod> methods,
        List<String> scannedPackages,
        List<String> propertiesTypes,
        boolean isStrategy) {

    /** A {@code @Bean} method. */
    public record BeanMethod(String declaringClass, String name, String returnType, List<Declaration> conditions) {

        public String source() {
            return declaringClass + "#" + name;
        }
    }

    static DeclaredClass empty(String name) {
        return new DeclaredClass(name, List.of(), List.of(), List.of(), List.of(), List.of(), false);
    }
}
