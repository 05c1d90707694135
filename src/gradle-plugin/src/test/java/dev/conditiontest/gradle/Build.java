package dev.conditiontest.gradle;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradle.testkit.runner.BuildResult;
import org.gradle.testkit.runner.GradleRunner;

/** A starter's real build in a temporary directory, with the configuration cache and the build cache on. */
final class Build {
    static final String AUDIT = """
            @ConditionTest class AuditTests {
                @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) { return audit.quick().tests(); }
            }""";

    private static final String IMPORTS = """
            package example;
            import static org.assertj.core.api.Assertions.*;
            import dev.conditiontest.*; import dev.conditiontest.audit.*; import java.util.stream.*;
            import org.junit.jupiter.api.*;
            """;

    private final Path root;

    Build(Path root) {
        this.root = root;
        settings("");
        write(
                "gradle.properties",
                "org.gradle.jvmargs=-Xmx600m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC\norg.gradle.daemon.idletimeout=30000");
        write(
                "src/main/resources/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports",
                "example.Starter");
    }

    Build settings(String more) {
        return write(
                "settings.gradle",
                "rootProject.name = 'starter'\nbuildCache { local { directory = file('.cache') } }\n" + more);
    }

    /** The script of a starter, and more. */
    Build script(String more) {
        return write("build.gradle", """
                plugins { id 'java-library'; id 'dev.conditiontest' }
                allprojects { group = 'example'; version = '1.0' }
                repositories { mavenLocal { content { includeGroup 'dev.conditiontest' } }; mavenCentral() }
                dependencies {
                    api platform('org.springframework.boot:spring-boot-dependencies:3.5.16')
                    api 'org.springframework.boot:spring-boot-autoconfigure'
                    testImplementation 'org.springframework.boot:spring-boot-starter-test'
                }
                tasks.withType(Test).configureEach { useJUnitPlatform(); jvmArgs '-XX:TieredStopAtLevel=1' }
                """ + more);
    }

    Build starter(String members) {
        return write("src/main/java/example/Starter.java", """
                package example;
                import org.springframework.boot.autoconfigure.condition.*; import org.springframework.context.annotation.*;
                @org.springframework.boot.autoconfigure.AutoConfiguration public class Starter { %s }""".formatted(members));
    }

    Build test(String suite, String source) {
        return write(
                "src/" + suite + "/java/example/" + source.replaceFirst("(?s).*?class (\\w+).*", "$1") + ".java",
                IMPORTS + source);
    }

    Build write(String file, String content) {
        try {
            Files.createDirectories(path(file).getParent());
            Files.writeString(path(file), content);
            return this;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Path path(String file) {
        return root.resolve(file);
    }

    BuildResult passes(String... arguments) {
        return runner(arguments).build();
    }

    String fails(String... arguments) {
        return runner(arguments).buildAndFail().getOutput();
    }

    private GradleRunner runner(String... arguments) {
        List<String> all = new ArrayList<>(List.of("--configuration-cache", "--build-cache", "--warning-mode=fail"));
        all.addAll(List.of(arguments));
        return GradleRunner.create()
                .withGradleInstallation(new File(System.getProperty("gradle.installation")))
                .withTestKitDir(new File(System.getProperty("gradle.user.directory")))
                .withProjectDir(root.toFile())
                .withPluginClasspath()
                .withArguments(all);
    }
}
