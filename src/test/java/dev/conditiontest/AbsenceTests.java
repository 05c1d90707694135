package dev.conditiontest;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Jvm;
import dev.conditiontest.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to depend on an optional jar, against what a real application does without it. */
class AbsenceTests {

    private static final Path CASES = Path.of("src/test/projects/absence");

    @TempDir
    static Path root;

    private static Project project;
    private static List<String[]> expected;

    @BeforeAll
    static void build() throws IOException {
        project = new Project(root)
                .compileTree("codec", CASES.resolve("codec"))
                .jar("codec", "codec-1.0.jar")
                .compileTree("starter", CASES.resolve("starter"))
                .compileTree("oracle", CASES.resolve("oracle"));
        expected = Files.readAllLines(CASES.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .toList();
    }

    @Test
    void theExpectationsAreWhatARealJvmDoes() {
        List<Path> classPath = project.classPath().stream()
                .filter(entry -> !entry.endsWith("codec-1.0.jar"))
                .toList();
        String[] arguments = Stream.concat(
                        Stream.of("RealApplication"), expected.stream().map(row -> "example.starter." + row[0]))
                .toArray(String[]::new);
        assertThat(Jvm.run(classPath, arguments).output().lines())
                .containsAll(
                        expected.stream().map(row -> row[0] + "\t" + row[2]).toList());
    }

    @Test
    void everyCaseEndsAsInARealApplication() {
        String tests =
                expected.stream().map(row -> """
                    @Test @ConditionTest(example.starter.%1$s.class)
                    void with%1$s(AssertableApplicationContext context) { assertThat(end(context)).as("%1$s").isEqualTo("%2$s"); }
                    @Test @ConditionTest(example.starter.%1$s.class) @WithClasspathExclusion(jars = "codec-*.jar")
                    void without%1$s(AssertableApplicationContext context, ApplicationContextRunner runner) {
                        assertThat(end(context)).as("%1$s").isEqualTo("%3$s");
                        runner.run(again -> assertThat(end(again)).as("%1$s").isEqualTo("%3$s"));
                    }
                    """.formatted((Object[]) row)).collect(joining());
        project.compile("tests", "example.starter", "class Cases {" + tests + """
            static String end(AssertableApplicationContext context) {
                return context.getStartupFailure() != null ? "fails" : context.containsBean("result")
                    ? "result=" + context.getBean("result") : "no result";
            }}\
            """);
        JUnit.assertPassed(JUnit.run(project.load("example.starter.Cases")), 2 * expected.size());
    }

    @Test
    void aCrashNamesTheClassThatNeededTheAbsentOneAndTheAuditFindsExactlyThose() {
        String tests =
                expected.stream().map(row -> """
                    @Test @ConditionTest(example.starter.%1$s.class)
                    void audit%1$s(ConditionAudit audit) {
                        assertThat(audit.optionalJars("codec").findings()).as("%1$s").hasSize("%3$s".equals("fails") ? 1
                            : 0).allSatisfy(finding -> {
                            assertThat(finding.kind()).isEqualTo(Finding.Kind.MISSING_DEPENDENCY);
                            assertThat(finding.subject()).startsWith("example.starter.%1$s");
                            assertThat(finding.message()).containsPattern(
                                "example.codec.Codec\\\\w* is excluded from the class path,"
                                + " and example.starter.%1$s\\\\S* needs it")
                                    .contains("@ConditionalOnClass(Codec", "@WithClasspathExclusion(dependencies = \\"codec\\")");
                        });
                    }
                    """.formatted((Object[]) row)).collect(joining());
        project.compile("tests", "example.starter", "class Audits {" + tests + "}");
        JUnit.assertPassed(JUnit.run(project.load("example.starter.Audits")), expected.size());
    }

    @Test
    void absenceReachesScansThreadsAndErrorsThatEscapeTheRefresh() {
        project.compile(
                "starter", "example.main", "public interface Port { default void use(example.codec.Codec codec) {} }");
        project.compile("tests", "example.more", """
            @AutoConfiguration class Escaping {
                @Bean org.springframework.beans.factory.SmartInitializingSingleton late() {
                    return () -> new example.codec.Codec(); }
            }\
            """, """
            @ConditionTest(example.starter.Fallback.class) class More implements example.main.Port {
                @Test @WithClasspathExclusion(jars = "codec") void whatATestImplementsIsStillCodeUnderTest() {
                    assertThatThrownBy(example.main.Port.class::getDeclaredMethods).isInstanceOf(NoClassDefFoundError.class);
                }
                static List<String> scan(AssertableApplicationContext context, String pattern) throws Exception {
                    return Stream.of(context.getResources("classpath*:" + pattern))
                        .map(resource -> resource.getFilename()).toList();
                }
                @Test @WithClasspathExclusion(value = example.codec.Codec.class,
                    classNames = "example.starter.PropertiesField", resources = "codec-defaults.properties")
                void scansOfJarsAndDirectories(AssertableApplicationContext context) throws Exception {
                    assertThat(scan(context, "example/**/*.class")).contains("CodecTask.class", "Adapter.class")
                            .doesNotContain("Codec.class", "PropertiesField.class", "PropertiesField$Settings.class");
                    assertThat(scan(context, "codec-*.properties")).isEmpty();
                    assertThat(More.class.getResourceAsStream("/codec-defaults.properties")).isNull();
                    assertThat(More.class.getResource("/example/codec/Codec.class")).isNull();
                }
                @Test @WithClasspathExclusion(packages = "example.codec")
                void aPackageLeavesTheRestOfItsJar(AssertableApplicationContext context) throws Exception {
                    assertThat(scan(context, "example/**/Codec*.class")).isEmpty();
                    assertThat(scan(context, "codec-*.properties")).containsExactly("codec-defaults.properties");
                }
                @Test @WithClasspathExclusion(jars = "codec")
                void threads(AssertableApplicationContext context) throws Exception {
                    var task = new java.util.concurrent.FutureTask<>(() -> ServiceLoader.load(Runnable.class).stream().count());
                    new Thread(task).start();
                    assertThat(task.get()).isZero();
                    assertThat(ClassLoader.getSystemResource("codec-defaults.properties")).isNull();
                    assertThat(ClassLoader.getSystemResourceAsStream("codec-defaults.properties")).isNull();
                    assertThat(ClassLoader.getSystemResources("codec-defaults.properties").hasMoreElements()).isFalse();
                    assertThat(ClassLoader.getSystemClassLoader()).isSameAs(More.class.getClassLoader());
                    assertThat(More.class.getClassLoader().getParent()).isSameAs(ClassLoader.getPlatformClassLoader());
                    assertThat(scan(context, "codec-*.properties")).isEmpty();
                }
                @Test @WithClasspathExclusion(jars = "codec") @WithAutoConfiguration(Escaping.class)
                void errors(ConditionReport report) {
                    assertThat(report).hasFailed();
                    assertThat(report.explain()).contains("example.more.Escaping needs it");
                }
                @Test @WithClasspathExclusion(jars = "codec") @WithConfiguration(example.starter.GuardedSubclass.class)
                void aClassThatCannotBeLoadedCanBeNamed(ConditionReport report) {
                    assertThat(report).configuration(example.starter.GuardedSubclass.class).didNotMatch();
                }
                @Test @WithClasspathExclusion(example.starter.GuardedClass.class)
                    @WithAutoConfiguration(example.starter.GuardedClass.class)
                void anExcludedAutoConfigurationIsNoCandidate(ConditionReport report) {
                    assertThat(report).configuration(example.starter.GuardedClass.class).wasNotEvaluated()
                        .withMessageContaining("not on the class path");
                }
            }\
            """);
        JUnit.assertPassed(JUnit.run(project.load("example.more.More")), 7);
    }
}
