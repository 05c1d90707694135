package dev.conditiontest.internal.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.conditiontest.coverage.CoverageCheck;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Jvm;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report says which modules it is of, and all that it lacks. */
class ReportCompletenessTests {
    private static final String STARTER = "@AutoConfiguration @ConditionalOnProperty(\"on\") class Starter {}";
    private static final String OFF = "@ConditionTest class Off { @Test void off(ConditionReport report) {} }";

    @TempDir
    Path root;

    @Test
    void aRunOfSomeTestsIsPartialUntilTheOthersHaveRun() {
        Project shop = module(
                "shop",
                OFF,
                "abstract class Base { @Test void inherited() {} @Test void dropped() {} }",
                """
      @ConditionTest class On extends Base {
          void dropped() {}
          @Test @Disabled void disabled() {}
          @Test @org.junit.jupiter.api.condition.EnabledIfSystemProperty(named = "no", matches = "x") void rare() {}
          @Nested class Inner { @RepeatedTest(2) @WithProperty("on=true") void on(ConditionReport report) {} }
      }""",
                "class Unrelated { @Test void test() {} }");

        run(shop, "1", "Off");
        assertThat(List.of(page(), check("0").output()))
                .allSatisfy(
                        text -> assertThat(text)
                                .contains(
                                        "This report is partial: 2 of 3 tests did not run, such as On#inherited, On.Inner#on."));

        run(shop, "1", "On");
        assertThat(page()).contains("2 of 2 outcomes").doesNotContainIgnoringCase("partial");
    }

    @Test
    void modulesAddUpAndOneThatABuildLeftOutIsNamed() {
        Project shop = module("shop", OFF);
        Project till = module("till", OFF);
        run(shop, "1", "Off");
        run(till, "1", "Off");
        assertThat(page()).contains("2 of 4 outcomes", "Modules: shop, till").doesNotContain("partial");

        run(till, "2", "Off");
        assertThat(page())
                .contains(
                        "1 of 2 outcomes",
                        "partial: the module shop, which an earlier build reported here, has not run");

        run(shop, "2", "Off");
        assertThat(page()).contains("2 of 4 outcomes").doesNotContain("partial");
    }

    @Test
    void anUnreadableClassCostsNoOtherAndFailsTheCheck() throws IOException {
        Project shop = module(
                        "shop", "@ConditionTest(Starter.class) class Off { @Test void off(ConditionReport report) {} }")
                .compile(
                        "target/classes",
                        "shop",
                        "enum Gone { ONE }",
                        "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)"
                                + " @interface Marked { Gone value(); }",
                        "@AutoConfiguration @Profile(\"a\") class Outer { @Configuration"
                                + " @Profile(\"b\") @Marked(Gone.ONE) static class Inner {} }");
        Files.delete(shop.path("target/classes/shop/Gone.class"));
        shop.write("target/classes/" + Project.IMPORTS_FILE, "shop.Outer\nshop.Starter");

        run(shop, "1", "Off");

        String warning = "shop.Outer$Inner could not be read (ClassNotFoundException: shop.Gone)";
        assertThat(page()).contains("1 of 4 outcomes", warning);
        assertThat(root.resolve("report/coverage.json")).content().contains(warning);
        assertThat(check("0"))
                .satisfies(result -> assertThat(result.status()).isEqualTo(2))
                .extracting(Jvm.Result::output)
                .asString()
                .contains(warning, "its total may lack conditions");
    }

    @Test
    void aDirectoryThatCannotBeWrittenFailsNoTest() throws IOException {
        Files.writeString(root.resolve("report"), "a file");
        Jvm.Result result = Jvm.run(
                module("shop", OFF).classPath(),
                Jvm.console("--config=conditiontest.coverage.dir=" + root.resolve("report"), "-c", "shop.Off"));
        assertThat(result.output())
                .contains("Condition coverage was not recorded: cannot write to " + root.resolve("report"));
        assertThat(result.status()).isZero();
    }

    private Project module(String name, String... tests) {
        Project project = new Project(root.resolve(name))
                .compile("target/classes", name, STARTER)
                .compile("target/test-classes", name, tests);
        project.write("pom.xml", "<project/>");
        project.write("target/classes/" + Project.IMPORTS_FILE, name + ".Starter");
        return project;
    }

    private void run(Project module, String build, String test) {
        assertThat(JUnit.thrown(JUnit.run(
                                Map.of(
                                        "conditiontest.coverage.dir",
                                        root.resolve("report").toString(),
                                        "conditiontest.coverage.build",
                                        build),
                                module.load(module.path("").getFileName() + "." + test))
                        .allEvents()
                        .failed()))
                .isEmpty();
    }

    private String page() {
        return contentOf(root.resolve("report/index.html").toFile());
    }

    private Jvm.Result check(String minimum) {
        return Jvm.run(
                List.of(Path.of("target/classes")),
                CoverageCheck.class.getName(),
                root.resolve("report").toString(),
                minimum);
    }
}
