package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Notes;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.buildtool.GradleBuild;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.Dependency;
import dev.conditiontest.internal.drivers.ClassDriver;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Works out which dependencies an application may lack. */
public final class OptionalDependencies {

    private static final String PROCESSOR_SERVICE = "META-INF/services/javax.annotation.processing.Processor";

    private final List<ClassPathEntry> namedByTheUser;
    private final Notes notes;

    public OptionalDependencies(List<ClassPathEntry> namedByTheUser, Notes notes) {
        this.namedByTheUser = namedByTheUser;
        this.notes = notes;
    }

    List<Artifact> all(Observations seen) {
        CodeUnderTest code = seen.code();
        Set<Artifact> required = required(code);
        List<Artifact> referred = referred(code);
        Set<Artifact> optional = new HashSet<>();
        seen.conditions().forEach(one -> optional.addAll(code.classDriver().namedBy(one.condition())));
        declaredOptional(code).stream()
                .filter(artifact -> referred.contains(artifact) || !isAnAnnotationProcessor(artifact))
                .forEach(optional::add);
        // Whatever a starter's POM says, every application has what Boot's own starter brings.
        List<Artifact> notRequired = new ArrayList<>(referred);
        code.graph()
                .named("org.springframework.boot:spring-boot-starter")
                .forEach(starter -> notRequired.removeAll(code.graph().requiredBy(starter)));
        notRequired.removeIf(artifact -> required.contains(artifact) || !isRemovable(artifact, code));
        if (knowsWhatIsRequired(code)) {
            optional.addAll(notRequired);
        }
        optional.removeAll(required);
        namedByTheUser.forEach(entry -> optional.add(code.graph().artifactOf(entry)));
        notRequired.removeAll(optional);
        noteUnknown(notRequired, code);
        return optional.stream()
                .filter(artifact -> isRemovable(artifact, code))
                .sorted(Comparator.comparing(Artifact::toString))
                .toList();
    }

    /** Nothing if the starter requires it, or may for all that is known. */
    Optional<Change.Dependency> withoutSpringMvc(CodeUnderTest code) {
        if (Essentials.whyNoIsolation(code.scenario().testClass()).isPresent()) {
            return Optional.empty();
        }
        return code.classDriver()
                .artifactOf("org.springframework.web.servlet.DispatcherServlet")
                .filter(mvc -> isRemovable(mvc, code) && !required(code).contains(mvc))
                .filter(mvc -> knowsWhatIsRequired(code) || !referred(code).contains(mvc))
                // An application on Jersey, or with plain servlets, has the rest of Spring's web support.
                .map(mvc -> code.classDriver().without(mvc, code.graph().named("org.springframework:spring-web")));
    }

    private void noteUnknown(List<Artifact> unknown, CodeUnderTest code) {
        boolean lacksThePlugin = code.graph().lacksTheGradlePlugin()
                && !code.isFixture()
                && code.artifacts().contains(code.graph().module());
        if (unknown.isEmpty() && !lacksThePlugin) {
            return;
        }
        String names = unknown.stream()
                .map(artifact -> Names.quoted(artifact.name()))
                .sorted()
                .collect(joining(", "));
        String why = lacksThePlugin
                ? "Only Gradle knows which dependencies are optional. Apply the plugin " + GradleBuild.PLUGIN + "."
                : "It is not known which dependencies are optional. "
                        + doubtAboutWhatIsRequired(code).orElse("");
        String otherwise = unknown.isEmpty()
                ? ""
                : " Of those that the code refers to, pass the optional ones: optionalJars(" + names + ").";
        notes.gap("the optional dependencies are known", why + otherwise);
    }

    private static List<Artifact> declaredOptional(CodeUnderTest code) {
        Artifact module = code.graph().module();
        if (!code.artifacts().contains(module) || code.isFixture()) {
            return List.of();
        }
        return module.dependencies().stream()
                .filter(Dependency::isLeftToApplications)
                .flatMap(dependency -> code.graph().find(dependency.group(), dependency.artifact()).stream())
                .toList();
    }

    /** Only the compiler uses it. */
    private static boolean isAnAnnotationProcessor(Artifact artifact) {
        return artifact.entries().stream().anyMatch(entry -> entry.contains(PROCESSOR_SERVICE));
    }

    /** What the POMs of the code under test require, and those of the starters that its users add to get it. */
    private static Set<Artifact> required(CodeUnderTest code) {
        if (code.isFixture()) {
            return Set.of();
        }
        Set<Artifact> required = new HashSet<>();
        code.artifacts().forEach(own -> required.addAll(code.graph().requiredBy(own)));
        for (Artifact other : code.graph().artifacts()) {
            if (isAStarterOf(code, other)) {
                required.addAll(code.graph().requiredBy(other));
            }
        }
        return required;
    }

    private static boolean isAStarterOf(CodeUnderTest code, Artifact other) {
        return other.name().contains("starter")
                && !other.group().equals("org.springframework.boot")
                && code.artifacts().stream().anyMatch(own -> own.group().equals(other.group()))
                && code.graph().requiredBy(other).containsAll(code.artifacts())
                && !other.hasClasses();
    }

    private static List<Artifact> referred(CodeUnderTest code) {
        if (code.isFixture()) {
            return List.of();
        }
        ClassDriver driver = code.classDriver();
        return code.analysis().classes().stream()
                .flatMap(type -> type.references().stream())
                .distinct()
                .filter(name -> !Jdk.ownsPackageOf(name))
                .flatMap(name -> driver.artifactOf(name).stream())
                .distinct()
                .toList();
    }

    private static boolean isRemovable(Artifact artifact, CodeUnderTest code) {
        Scenario scenario = code.scenario();
        return !code.artifacts().contains(artifact)
                && !artifact.equals(code.graph().module())
                && !scenario.classPath().exclusion().entries().containsAll(artifact.entries())
                && Essentials.removedBy(Exclusion.ofEntries(artifact.entries()), code.classPath(), scenario.testClass())
                        .isEmpty();
    }

    private static boolean knowsWhatIsRequired(CodeUnderTest code) {
        return doubtAboutWhatIsRequired(code).isEmpty();
    }

    private static Optional<String> doubtAboutWhatIsRequired(CodeUnderTest code) {
        return code.artifacts().stream()
                .flatMap(artifact -> code.graph().doubtAbout(artifact).stream())
                .findFirst();
    }
}
