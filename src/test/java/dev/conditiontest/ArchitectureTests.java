package dev.conditiontest;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the packages to their layers, and the public API to what has been released. */
class ArchitectureTests {

    private static final String ROOT = "dev.conditiontest";

    /** From the bottom up. A package may use only those before it. */
    private static final List<String> LAYERS = Stream.of(
                    ".internal.bundled",
                    ".internal.text",
                    ".internal.text.jackson",
                    ".internal.buildtool",
                    ".report",
                    ".internal.model",
                    ".internal.classpath",
                    ".internal.bytecode",
                    ".internal.dependencies",
                    ".internal.dependencies.maven",
                    ".internal.explain",
                    ".internal.snapshot",
                    ".internal.pages",
                    ".internal.spring",
                    ".internal.spring.declarations",
                    ".internal.spring.recording",
                    ".internal.spring.runs",
                    "",
                    ".internal.scenario",
                    ".internal.changes",
                    ".internal.properties",
                    ".internal.drivers",
                    ".internal.twin",
                    ".internal.launch",
                    ".internal.spring.context",
                    ".audit",
                    ".internal.audit.isolation",
                    ".internal.audit.starter",
                    ".internal.audit.engine",
                    ".internal.audit.judging",
                    ".internal.audit.results",
                    ".internal.audit.report",
                    ".internal.audit.exploring",
                    ".internal.audit.checks.changes",
                    ".internal.audit.checks.keys",
                    ".internal.audit.checks.beans",
                    ".internal.audit.checks.order",
                    ".internal.audit.checks.registration",
                    ".internal.audit",
                    ".internal.coverage.suggestions",
                    ".internal.coverage",
                    ".coverage",
                    ".internal.junit")
            .map(name -> ROOT + name)
            .toList();

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void dependenciesPointDownwards() {
        assertThat(CLASSES).extracting(JavaClass::getPackageName).isSubsetOf(LAYERS);
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            // An annotation has to name the extension that it turns on.
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .and()
                    .areNotAnnotations()
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void classLoadingKnowsNothingOfConditions() {
        noClasses()
                .that()
                .resideInAnyPackage("..classpath")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..model", "..report", "org.springframework.context..", "org.springframework.boot..")
                .check(CLASSES);
    }

    @Test
    void onlyTheEngineStartsTheAuditsContexts() {
        noClasses()
                .that()
                .resideInAPackage("..internal.audit..")
                .and()
                .resideOutsideOfPackage("..audit.engine")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.(ContextLauncher|TrialIsolation|SpringApplication|\\w*ApplicationContext(Runner)?)")
                .check(CLASSES);
    }

    @Test
    void whatCrossesClassLoadersNamesNoSpringType() {
        noClasses()
                .that()
                .resideInAnyPackage("..text", "..model", ROOT + ".report", "..explain", ROOT + ".audit")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
    }

    /** The rule in the package-info of {@code internal.spring}. */
    @Test
    void noSharedPackageHasASpringTypeInAPublicSignature() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.getPackageName().equals(ROOT)
                                && !type.getName().contains(".internal.spring."))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getOwner().getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(type -> type.getName().startsWith("org.springframework."))))
                .isEmpty();
    }

    /** A second copy of a class has a second copy of its static fields, so those may hold only constants and caches. */
    @Test
    void whatIsDefinedASecondTimeAssignsNoStaticField() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().equals(ROOT)
                                || type.getName().contains(".internal.spring."))
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC)))
                .isNotEmpty()
                .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
    }

    @Test
    void onlyTheLifeCycleAndTheTwinKnowJUnitsContexts() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..junit", "..twin")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("ExtensionContext")
                .check(CLASSES);
    }

    /** Newer JDKs refuse to write a final field, so each class that writes fields by reflection is listed here. */
    @Test
    void fewClassesWriteFieldsByReflection() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getTarget()
                                .getFullName()
                                .matches(".*\\.(Fields?\\.set|setField|setPropertyValue)\\(.*"))
                        .map(call -> call.getOriginOwner().getSimpleName()))
                .containsOnly(
                        "ContextClasses",
                        "Fields",
                        "InjectedFields",
                        "KeptStatics",
                        "RunnerAdditions",
                        "ValueCopier",
                        "WatchedEnvironments");
    }

    /** A program that implements a released interface, or uses a released annotation, must need nothing new. */
    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0", "0.3.0"})
    void thePublicApiStillServesProgramsOfEachRelease(String version) throws IOException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/public-api-" + version + ".txt"));
        assertThat(publicApi()).containsAll(released);
        assertThat(publicTypes()
                        .filter(type -> released.contains(shortened(type.toGenericString())))
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .filter(method -> Modifier.isAbstract(method.getModifiers())
                                && !released.contains(shortened(method.toGenericString()))))
                .allMatch(method -> method.getDefaultValue() != null, "is an attribute with a default");
    }

    @Test
    void everyPublicTypeSaysSinceWhenItExists() {
        assertThat(publicTypes().filter(type -> !type.isMemberClass()))
                .isNotEmpty()
                .allSatisfy(type -> assertThat(
                                Path.of("src/main/java", type.getName().replace('.', '/') + ".java"))
                        .content()
                        .containsPattern("\n \\* @since \\d"));
    }

    private static Stream<Class<?>> publicTypes() {
        return CLASSES.stream()
                .filter(type -> !type.getName().contains(".internal.")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::reflect);
    }

    private static String shortened(String member) {
        return member.replace(ROOT + ".", "").replace("java.lang.", "");
    }

    private static List<String> publicApi() {
        return publicTypes()
                .flatMap(type -> Stream.of(
                                Stream.of(type.toGenericString()),
                                Stream.of(type.getDeclaredMethods())
                                        .filter(method -> !method.isSynthetic())
                                        .map(Method::toGenericString),
                                Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                                Stream.of(type.getDeclaredFields()).map(Field::toGenericString))
                        .flatMap(Function.identity()))
                .filter(member -> member.matches("(public|protected) .*"))
                .map(ArchitectureTests::shortened)
                .sorted()
                .toList();
    }

    @Test
    void thePublicApiIsAsListed() throws IOException {
        List<String> api = publicApi();
        Files.write(Path.of("target/public-api.txt"), api);
        assertThat(api)
                .noneMatch(member -> member.contains("internal."))
                .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
    }
}
