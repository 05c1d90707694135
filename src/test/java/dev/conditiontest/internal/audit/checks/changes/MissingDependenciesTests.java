package dev.conditiontest.internal.audit.checks.changes;

import static dev.conditiontest.audit.Finding.Kind.MISSING_DEPENDENCY;
import static dev.conditiontest.support.Audits.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import example.school.School.Library;
import example.school.School.Student;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Which dependencies are taken away, and who is blamed. */
class MissingDependenciesTests {

    @AutoConfiguration
    @ConditionalOnClass(name = "org.aspectj.weaver.Advice")
    static class Formats {
        @Bean
        Student log(Library format) {
            return new Student();
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass(Gson.class)
        static class One {
            @Bean
            Library gson() {
                return new Library();
            }
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass(name = "com.fasterxml.jackson.databind.ObjectMapper")
        @ConditionalOnMissingClass("com.google.gson.Gson")
        static class Other {
            @Bean
            Library jackson() {
                return new Library();
            }
        }
    }

    @Test
    @ConditionTest(Formats.class)
    void theAlternativesGoTogetherWhileTheStartersGuardStays(ConditionAudit audit) {
        assertFinds(audit.kinds(MISSING_DEPENDENCY), MISSING_DEPENDENCY, "Formats#log", "jackson-databind", "gson");
    }

    @AutoConfiguration
    static class Http {
        @Bean
        @ConditionalOnClass(java.net.http.HttpClient.class)
        java.net.http.HttpClient.Builder client() {
            return java.net.http.HttpClient.newBuilder();
        }

        @Bean
        @ConditionalOnMissingBean
        Student innocent() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Http.class)
    void aJdkModuleGoesAndNoInnocentMethodIsBlamed(ConditionAudit audit) {
        assertFinds(
                audit.kinds(MISSING_DEPENDENCY),
                MISSING_DEPENDENCY,
                "$Http",
                "@WithClasspathExclusion(packages = \"java.net.http\")");
    }

    private static Map<String, String> audit(Path root, String dependencies) {
        Project project = new Project(root)
                .compile("codec-module/target/classes", "codec", "public class Codec {}")
                .compile("core", "core", "public class Core {}")
                .jar("core", "core-1.0.jar")
                .compile("starter", "starter", """
                @AutoConfiguration public class Starter {
                    @Bean Object codec() { return new codec.Codec(); }
                    @Bean Object core() { return new core.Core(); }
                    @Configuration @ConditionalOnClass(core.Core.class) static class Guarded {}
                }""")
                .jar("starter", "starter-1.0.jar")
                .compile("app/target/test-classes", "app", """
                @ConditionTest(starter.Starter.class) class Audit {
                    @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) { return audit.tests(); }
                }""");
        if (!dependencies.isEmpty()) {
            project.write("starter-1.0.pom", "<project><dependencies>" + dependencies + "</dependencies></project>");
        }
        return JUnit.messages(JUnit.run(project.load("app.Audit")).testEvents().failed());
    }

    @Test
    void whatAJarRefersToAndItsPomDoesNotRequireIsOptional(@TempDir Path root) {
        assertThat(audit(root, "<dependency><artifactId>core</artifactId></dependency>"))
                .hasSize(1)
                .extractingByKey("without codec-module/target/classes")
                .asString()
                .contains(
                        "Trial: without codec-module/target/classes",
                        "@WithClasspathExclusion(dependencies = \"codec-module\")");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void withNoPomTheSummarySaysWhatToPass(@TempDir Path root, CapturedOutput output) {
        assertThat(audit(root, "")).containsOnlyKeys("without core-1.0.jar");
        assertThat(output).contains("Audit in Audit: 1 of 1 condition reached", "optionalJars(\"codec-module\")");
    }

    @Test
    void anOptionalDependencyGoesAloneIfWhatItBroughtIsOptionalToo(@TempDir Path root) {
        Project project = new Project(root)
                .compile("engine", "engine", "public class Engine {}")
                .jar("engine", "engine-1.0.jar")
                .compile("glue", "glue", "public class Glue {}")
                .jar("glue", "glue-1.0.jar")
                .compile("starter", "starter", """
        @AutoConfiguration @ConditionalOnClass(engine.Engine.class) public class Starter {
          @Bean Object glued(Optional<glue.Glue> glue) { return "glued"; }
        }""")
                .jar("starter", "starter-1.0.jar")
                .compile("app/target/test-classes", "app", """
        @ConditionTest(starter.Starter.class) class Audit {
          @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) { return audit.tests(); }
        }""");
        project.write("starter-1.0.pom", "<project/>");
        project.write("engine-1.0.pom", "<project/>");
        project.write(
                "glue-1.0.pom",
                "<project><dependencies><dependency><artifactId>engine</artifactId></dependency></dependencies></project>");

        assertThat(JUnit.messages(
                        JUnit.run(project.load("app.Audit")).testEvents().failed()))
                .hasSize(1)
                .extractingByKey("without glue-1.0.jar but with engine")
                .asString()
                .contains("glue.Glue", "@WithClasspathExclusion(jars = \"glue-1.0.jar\")");
    }
}
