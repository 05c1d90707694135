package dev.conditiontest.internal.coverage;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;

/** Finds in a module's bytecode the tests that a whole build runs, so that a run of only some can be told. */
final class DeclaredTests {
    private static final String JUPITER = "org.junit.jupiter.api.";
    private static final List<String> TESTS =
            List.of(JUPITER + "Test", JUPITER + "TestFactory", JUPITER + "TestTemplate");

    private final MetadataCache metadata;
    private final Types types;

    private DeclaredTests(ClassLoader loader) {
        this.metadata = MetadataCache.of(loader);
        this.types = new Types(loader);
    }

    /** Each as {@code class#method}. A test that an execution condition may switch off is left out. */
    static List<String> of(ModuleLayout module, ClassLoader loader, boolean onlyConditionTests) {
        DeclaredTests tests = new DeclaredTests(loader);
        return module.test().stream()
                .flatMap(ClassPathEntry::classNames)
                .filter(name -> !name.contains("$"))
                .flatMap(name -> tests.metadata.find(name).stream())
                .flatMap(type -> tests.in(type, !onlyConditionTests))
                .toList();
    }

    private Stream<String> in(AnnotationMetadata type, boolean countsAll) {
        List<AnnotationMetadata> hierarchy = hierarchyOf(type).toList();
        if (!type.isConcrete() || hierarchy.stream().anyMatch(this::mayBeDisabled)) {
            return Stream.empty();
        }
        boolean counts = countsAll || hierarchy.stream().anyMatch(DeclaredTests::isConditionTest);
        Set<String> overridden = new HashSet<>();
        List<String> tests = new ArrayList<>();
        for (AnnotationMetadata level : hierarchy) {
            level.getDeclaredMethods().stream()
                    .filter(method -> !overridden.contains(method.getMethodName())
                            && !method.isStatic()
                            && TESTS.stream().anyMatch(method::isAnnotated)
                            && (counts || isConditionTest(method))
                            && !mayBeDisabled(method))
                    .forEach(method -> tests.add(type.getClassName() + "#" + method.getMethodName()));
            level.getDeclaredMethods().forEach(method -> overridden.add(method.getMethodName()));
        }
        return Stream.concat(
                tests.stream(),
                hierarchy.stream()
                        .flatMap(level -> Arrays.stream(level.getMemberClassNames()))
                        .flatMap(name -> metadata.find(name).stream())
                        .filter(member -> !member.isIndependent() && member.isAnnotated(JUPITER + "Nested"))
                        .flatMap(member -> in(member, counts)));
    }

    private Stream<AnnotationMetadata> hierarchyOf(AnnotationMetadata type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.getSuperClassName()), Arrays.stream(type.getInterfaceNames()))
                        .filter(name -> !Jdk.ownsPackageOf(name))
                        .flatMap(name -> metadata.find(name).stream())
                        .flatMap(this::hierarchyOf));
    }

    private static boolean isConditionTest(AnnotatedTypeMetadata element) {
        return element.isAnnotated(ConditionTest.class.getName());
    }

    private boolean mayBeDisabled(AnnotatedTypeMetadata element) {
        return element.isAnnotated(Disabled.class.getName())
                || element.getAnnotations().stream(ExtendWith.class)
                        .filter(extensions -> extensions.getDistance() > 0)
                        .flatMap(extensions -> Arrays.stream(extensions.getStringArray("value")))
                        .anyMatch(extension -> types.isSubtype(extension, ExecutionCondition.class.getName()));
    }
}
