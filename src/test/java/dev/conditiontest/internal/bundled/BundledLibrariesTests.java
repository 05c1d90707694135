package dev.conditiontest.internal.bundled;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithClasspathOverride;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.spi.SLF4JServiceProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.annotation.Bean;

/** A user's class path gains nothing from what our jar holds. */
class BundledLibrariesTests {
    @AutoConfiguration
    static class Looking {
        @Bean
        @ConditionalOnClass(name = "org.eclipse.aether.RepositorySystem")
        String resolver() {
            return "";
        }

        @Bean
        @ConditionalOnClass(name = "org.apache.maven.model.Model")
        String model() {
            return "";
        }
    }

    @Test
    @ConditionTest(Looking.class)
    @WithClasspathExclusion(dependencies = {"gson", "jackson-core"})
    void noConditionScanOrServiceLookupSeesThem(AssertableApplicationContext context) throws IOException {
        assertThat(context).doesNotHaveBean("resolver").doesNotHaveBean("model");
        assertThat(List.of("org/eclipse/aether", "org/codehaus/plexus", "org/slf4j/nop", "com/fasterxml/jackson/core"))
                .allSatisfy(folder -> assertThat(context.getResources("classpath*:" + folder + "/**/*.class"))
                        .isEmpty());
        assertThat(ServiceLoader.load(SLF4JServiceProvider.class).stream()
                        .map(provider -> provider.type().getName()))
                .singleElement()
                .asString()
                .contains("logback");
    }

    @Test
    void ourOutputHasNoForeignClassOrServiceButTheNotices() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("target/classes"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> Path.of("target/classes")
                                    .relativize(file)
                                    .toString()
                                    .replace('\\', '/'))
                            .filter(name -> !name.startsWith("dev/conditiontest/")))
                    .contains("META-INF/NOTICE", "META-INF/plexus-interpolation-Apache-1.1.txt")
                    .allMatch(name -> name.matches(
                                    "META-INF/(NOTICE|.*txt|condition-test/[\\w-]+\\.jar|services/org\\.junit\\..*)")
                            && !name.contains("transport"));
        }
    }

    @Test
    void thePomGivesUsersNoDependency() {
        DependencyGraph graph = DependencyGraph.of(ClassPath.of(getClass()), getClass());
        assertThat(graph.module().dependencies())
                .isNotEmpty()
                .allMatch(dependency -> dependency.scope().matches("provided|test"));
    }

    @ConditionTest(Looking.class)
    static class LoadingCase {
        @Test
        @WithClasspathExclusion(jars = "gson")
        void byJar(ConditionReport report) {}

        @Test
        @WithClasspathExclusion(dependencies = "gson")
        void one(ConditionReport report) {}

        @Test
        @WithClasspathOverride("com.google.code.gson:gson:2.10.1")
        void another(ConditionReport report) {}
    }

    @Test
    void resolverLoadsOnlyForTheGraphAndOnce() {
        String name = LoadingCase.class.getName();
        assertThat(classesLoaded("-m", name + "#byJar(" + ConditionReport.class.getName() + ")"))
                .doesNotContain("org.eclipse.aether");
        assertThat(classesLoaded("-c", name)).containsOnlyOnce("] org.eclipse.aether.RepositorySystem ");
    }

    private static String classesLoaded(String... selection) {
        Jvm.Result result = Jvm.run(
                Jvm.classPathWithout(""),
                Stream.concat(Stream.of("-Xlog:class+load"), Stream.of(Jvm.console(selection)))
                        .toArray(String[]::new));
        assertThat(result.status()).isZero();
        return result.output();
    }
}
