package dev.conditiontest;

import static dev.conditiontest.support.Audits.assertSilent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.Mistakes;
import dev.conditiontest.support.Mistakes.Says;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnResource;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;

@ConditionTest(WithResourceTests.Wall.class)
@WithResource(name = "wall/poster.txt", file = "poster.txt")
class WithResourceTests {

    private static final String BINARY = "dev/conditiontest/WithResourceTests$Wall.class";

    @AutoConfiguration
    @ConditionalOnResource(resources = "wall/poster.txt")
    static class Wall {}

    @Nested
    class Inner {
        @Test
        @WithApplication
        @WithClasspathExclusion(jars = "gson")
        void fileIsFoundBesideTheTest(AssertableApplicationContext context) throws IOException {
            assertThat(context.getResource("classpath:wall/poster.txt").getContentAsString(StandardCharsets.UTF_8))
                    .isEqualToIgnoringNewLines("Open day");
        }
    }

    @Test
    @WithResource(name = "copy.bin", file = BINARY)
    @WithResource(name = "build.xml", file = "pom.xml")
    void bytesAreCopiedFromTheClassPathAndFromDisk(AssertableApplicationContext context) throws IOException {
        assertThat(context.getResource("copy.bin").getContentAsByteArray())
                .isEqualTo(context.getResource(BINARY).getContentAsByteArray());
        assertThat(context.getResource("build.xml").getContentAsByteArray())
                .isEqualTo(Files.readAllBytes(Path.of("pom.xml")));
    }

    @Test
    void auditSeesTheFile(ConditionAudit audit) {
        assertSilent(audit);
    }

    @AutoConfiguration
    static class Notice {}

    @Test
    @WithApplication
    @WithResource(name = Project.IMPORTS_FILE, file = "notice.imports")
    @WithEarlyAutoConfiguration(Notice.class)
    void whatACopiedImportsFileListsCanComeEarly(ConditionReport report) {
        assertThat(report).hasConfigurationsInOrder(Notice.class, Wall.class);
    }

    @ConditionTest(Wall.class)
    static class Wrong {
        @Test
        @WithApplication
        @WithResource(name = Project.IMPORTS_FILE, content = "# dev.conditiontest.WithResourceTests$Notice")
        @WithEarlyAutoConfiguration(Notice.class)
        @Says("@WithEarlyAutoConfiguration on … Notice")
        void listedOnlyInAComment() {}

        @Test
        @WithResource(name = "a", file = "postre.txt")
        @Says("there is no file \"postre.txt\" … poster.txt")
        void missing() {}

        @Test
        @WithResource(name = "a", file = "src")
        @Says("there is no file \"src\"")
        void directory() {}

        @Test
        @WithResource(name = "a", file = "poster.txt", content = "b")
        @Says("contradict each other")
        void both() {}
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return Mistakes.of(Wrong.class);
    }
}
