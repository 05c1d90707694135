package dev.conditiontest.internal.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.conditiontest.support.Jvm;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coverage of a suite that knows nothing of this library, run by JUnit's launcher in a JVM of its own. */
class AllContextsTests {

    private static final String ON = "--config=conditiontest.coverage.allContexts=true";

    @TempDir
    static Path root;

    private static Project project;

    @TempDir
    Path directory;

    @BeforeAll
    static void build() {
        project = new Project(root)
                .compileTree("target/classes", Path.of("src/it/coverage/src/main/java"))
                .compileTree("target/classes", Path.of("src/it/coverage/src/test/resources"))
                .compileTree("target/classes", Path.of("src/it/coverage/src/main/resources"))
                .compileTree("target/test-classes", Path.of("src/it/coverage/src/test/java"))
                .compile("target/test-classes", "mixed", """
          @ConditionTest class Annotated {
            @Test @WithProperty("school.untested=true") void staged(ConditionReport report) {}
            @Test @WithClasspathExclusion(jars = "gson") void isolated() {
              new ApplicationContextRunner().withUserConfiguration(school.JsonAutoConfiguration.class)
                  .run(context -> {});
            }
            @Test void recorded() {
              new ApplicationContextRunner().withInitializer(ConditionReport.recorder())
                  .withUserConfiguration(school.SchoolAutoConfiguration.class).withPropertyValues("rain=1")
                  .run(context -> assertThat(ConditionReport.of(context))
                      .beanMethod(school.SchoolAutoConfiguration.class, "umbrella").matched());
            }
          }""", """
          class OwnSpring {
            @Test void test() throws Exception {
              var jar = Condition.class.getProtectionDomain().getCodeSource().getLocation();
              new java.net.URLClassLoader(new java.net.URL[] {jar}, null)
                  .loadClass("org.springframework.context.annotation.ConditionEvaluator");
            }
          }""");
        project.write("pom.xml", "<project/>");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfContextCountsForItsTest(boolean parallel) throws IOException {
        String output = run(
                project.classPath(),
                ON,
                "-p",
                "school",
                "--config=junit.jupiter.execution.parallel.enabled=" + parallel,
                "--config=junit.jupiter.execution.parallel.mode.default=concurrent",
                "--config=junit.jupiter.execution.parallel.config.dynamic.factor=3");

        assertThat(output)
                .containsOnlyOnce("Condition coverage: 17 of 20 outcomes")
                .doesNotContain("Not recorded");
        assertThat(testsOf("SchoolAutoConfiguration", "didNotMatch"))
                .hasSize(30)
                .allMatch(test -> test.startsWith("RunnerTests > closed() > "));
        assertThat(testsOf("#register", "didNotMatch"))
                .hasSize(30)
                .allMatch(test -> test.startsWith("RunnerTests > ownRegister() > "));
        assertThat(testsOf("#reactive", "matched")).containsExactly("RunnerTests > reactive()");
        assertThat(testsOf("#servlet", "matched")).contains("RunnerTests > servlet()");
        assertThat(testsOf("#lunch", "matched")).containsExactly("RunnerTests > failing()");
        assertThat(testsOf("#umbrella", "matched")).containsExactly("SliceTests > umbrella(ApplicationContext)");
        assertThat(testsOf("JsonAutoConfiguration", "didNotMatch"))
                .containsExactly("PlainApplicationTests > withoutGson()");
        assertThat(testsOf("#camp", "matched")).singleElement().asString().startsWith("SummerTests > camp()");
    }

    @Test
    void annotatedTestsAddUpWithTheOthersAndAnotherSpringIsNamed() throws IOException {
        assertThat(run(project.classPath(), ON, "-p", "mixed"))
                .containsOnlyOnce("Condition coverage: ")
                .containsOnlyOnce(
                        "Not recorded: the contexts in a java.net.URLClassLoader, which has a copy of Spring");
        assertThat(testsOf("#untested", "matched")).containsExactly("Annotated > staged(ConditionReport)");
        assertThat(testsOf("JsonAutoConfiguration", "didNotMatch")).containsExactly("Annotated > isolated()");
        assertThat(testsOf("#umbrella", "matched")).containsExactly("Annotated > recorded()");
    }

    @Test
    void withoutAnAgentTheTestsPassAndTheSummarySaysWhy() {
        List<Path> classPath = project.classPath().stream()
                .filter(entry -> !entry.toString().contains("byte-buddy-agent"))
                .toList();
        assertThat(run(classPath, ON, "-m", "school.RunnerTests#reactive"))
                .contains("0 of 18 outcomes", "Not recorded: every context", "byte-buddy-agent");
    }

    @Test
    void withoutTheParameterOnlyTheListenerIsLoaded() {
        String[] arguments = Stream.concat(
                        Stream.of("-Xlog:class+load"), Stream.of(Jvm.console("-m", "school.RunnerTests#reactive")))
                .toArray(String[]::new);
        assertThat(Jvm.run(project.classPath(), arguments)
                        .output()
                        .lines()
                        .filter(line -> line.matches(".*] (dev\\.conditiontest|net\\.bytebuddy\\.agent).*")))
                .isNotEmpty()
                .allMatch(line -> line.contains("AllContextsListener"));
    }

    private String run(List<Path> classPath, String... arguments) {
        Jvm.Result result = Jvm.run(
                classPath,
                Jvm.console(Stream.concat(
                                Stream.of(arguments),
                                Stream.of("--details=summary", "--config=conditiontest.coverage.dir=" + directory))
                        .toArray(String[]::new)));
        assertThat(result.status()).as(result.output()).isZero();
        return result.output();
    }

    private Set<String> testsOf(String subject, String side) throws IOException {
        return JsonParser.parseString(Files.readString(directory.resolve("coverage.json")))
                .getAsJsonObject()
                .getAsJsonArray("conditions")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(condition -> condition.get("path").toString().endsWith(subject + "\"]"))
                .findFirst()
                .orElseThrow()
                .getAsJsonObject(side)
                .getAsJsonObject("tests")
                .keySet();
    }
}
