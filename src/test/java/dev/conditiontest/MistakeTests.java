package dev.conditiontest;

import static dev.conditiontest.support.JUnit.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.support.Journal;
import dev.conditiontest.support.Mistakes.Says;
import dev.conditiontest.support.Project;
import example.school.School.Staff;
import example.school.School.Teacher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Each mistake fails its test, and the message names the annotation, its place and the value. */
class MistakeTests {

    record Needy(Thread thread) {}

    sealed interface Sealed permits Permitted {}

    record Permitted() implements Sealed {}

    @ConditionTest(Staff.class)
    static class Mistakes {

        static String motto() {
            return "";
        }

        String notStatic() {
            return "";
        }

        @Test
        @WithClasspathExclusion
        @Says("@WithClasspathExclusion on … it is empty")
        void emptyExclusion() {}

        @Test
        @WithClasspathExclusion(classNames = "com.google.gson.Gsno")
        @Says("no class \"com.google.gson.Gsno\" … Did you mean com.google.gson.Gson?")
        void unknownClass() {}

        @Test
        @WithClasspathExclusion(packages = "com.google.gso")
        @Says("no package \"com.google.gso\" … Did you mean com.google.gson?")
        void unknownPackage() {}

        @Test
        @WithClasspathExclusion(jars = {"gson", "jackson-databnd-*.jar"})
        @Says("matches \"jackson-databnd-*.jar\" … Did you mean jackson-databind?")
        void unknownJar() {}

        @Test
        @WithClasspathExclusion(resources = "files/school.yml")
        @Says("no resource \"files/school.yml\" … Did you mean files/school.yaml?")
        void unknownResource() {}

        @Test
        @WithClasspathExclusion(jarsOf = java.sql.Driver.class)
        @Says("java.sql.Driver is in no jar")
        void jarOfTheJdk() {}

        @Test
        @WithClasspathExclusion(int.class)
        @Says("int is not a class")
        void primitive() {}

        @Test
        @WithClasspathExclusion(jars = "spring-*")
        @Says("excluding spring-* would remove Spring")
        void withoutSpring() {}

        @Test
        @WithClasspathExclusion(packages = "org.junit")
        @Says("would remove JUnit")
        void withoutJUnit() {}

        @Test
        @WithClasspathExclusion(Nested.class)
        @Says("would remove a part of JUnit")
        void withoutPartOfJUnit() {}

        @Test
        @WithClasspathExclusion(packages = "java.lang")
        @Says("would remove java.lang")
        void withoutJavaLang() {}

        @Test
        @WithClasspathExclusion(String.class)
        @Says("would remove a part of java.lang")
        void withoutString() {}

        @Test
        @WithClasspathExclusion(jarsOf = Staff.class)
        @Says("would remove the test class itself")
        void withoutItself() {}

        @Test
        @WithClasspathExclusion(dependencies = "jackson-databnd")
        @Says("no dependency \"jackson-databnd\" … Did you mean jackson-databind?")
        void unknownDependency() {}

        @Test
        @WithClasspathExclusion(dependencies = "spring-core")
        @Says("would remove Spring")
        void withoutSpringsCore() {}

        @Test
        @WithClasspathOverride("gson:2.10.1")
        @Says("@WithClasspathOverride on … is not of the form group:artifact:version")
        void malformedOverride() {}

        @Test
        @WithClasspathOverride("com.google.code.gson:gson:0.0")
        @Says("a test downloads nothing … mvn dependency:get \"-Dartifact=com.google.code.gson:gson:0.0\" …"
                + " <artifact>com.google")
        void missingOverride() {}

        @Test
        @WithClasspathOverride("org.mockito:mockito-core:5.7.0")
        @Says("mockito-core:5.7.0 is one of the test tools")
        void overriddenTool() {}

        @Test
        @WithClasspathOverride("org.springframework:spring-core:6.1.15")
        @Says("spring-core:6.1.15 is a part of Spring itself")
        void overriddenSpring() {}

        @Test
        @WithProperty("=value")
        @Says("@WithProperty on … \"=value\" has no key")
        void noKey() {}

        @Test
        @WithSystemProperty(" ")
        @Says("@WithSystemProperty on … has no key")
        void blank() {}

        @Test
        @WithProperty
        @Says("it sets nothing")
        void noPairs() {}

        @Test
        @WithProperty("db.password hunter22")
        @Says("has a space in it")
        void noSeparator() {}

        @Test
        @WithProperty(files = "files/shcool.yaml")
        @Says("no file \"files/shcool.yaml\" … Did you mean files/school.yaml?")
        void missingFile() {}

        @Test
        @WithProperty(files = "files/malformed.yaml")
        @Says("\"files/malformed.yaml\" is malformed … line 3")
        void malformedFile() {}

        @Test
        @WithAutoConfiguration(names = "example.school.School.Staf")
        @Says("@WithAutoConfiguration on … Did you mean example.school.School$Staff?")
        void unknownAutoConfiguration() {}

        @Test
        @WithAutoConfiguration
        @Says("it names no class")
        void noAutoConfiguration() {}

        @Test
        @WithConfiguration(Staff.class)
        @Says("is already an auto-configuration")
        void bothRoles() {}

        @Test
        @WithEarlyAutoConfiguration(Needy.class)
        @Says("is not an auto-configuration of this test")
        void earlyStranger() {}

        @Test
        @WithBean(value = String.class, factory = "moto")
        @Says("@WithBean on … \"moto\" does not exist … Did you mean motto?")
        void missingFactory() {}

        @Test
        @WithBean(factory = "notStatic")
        @Says("must be static")
        void instanceFactory() {}

        @Test
        @WithBean(value = Teacher.class, factory = "motto")
        @Says("returns java.lang.String, which is not a example.school.School$Teacher")
        void wrongFactory() {}

        @Test
        @WithBean
        @Says("neither a type nor a factory")
        void noType() {}

        @Test
        @WithBean(Sealed.class)
        @Says("Sealed cannot be mocked")
        void unmockable() {}

        @Test
        @WithBean(Gson.class)
        @WithClasspathExclusion(jars = "gson")
        @Says("com.google.gson.Gson cannot be a bean")
        void excludedBean() {}

        @Test
        @WithResource(name = "a/../../b.txt")
        @Says("@WithResource on … \"a/../../b.txt\" climbs out")
        void climbing() {}

        @Test
        @WithJavaVersion(11)
        @Says("@WithJavaVersion on … does not know Java 11. It knows 17, 18")
        void unknownJava() {}

        @Test
        @WithProfile("!dev")
        @Says("\"!dev\" is not the name of a profile")
        void expressionAsProfile() {}

        @Test
        @WithWebApplication(WebApplicationType.REACTIVE)
        @WithClasspathExclusion(jars = "spring-webflux")
        @Says("@WithWebApplication on … REACTIVE application needs org.springframework.web.reactive.DispatcherHandler")
        void noWebJars() {}

        @Test
        @WithBean(Needy.class)
        @Says("Needy cannot be built … java.lang.Thread")
        void unbuildable(ConditionReport report) {
            assertThat(report).hasFailed();
        }

        @Test
        @WithBean(value = Needy.class, inParent = true)
        @Says("Needy cannot be built")
        void unbuildableInParent(ConditionReport report) {
            assertThat(report).hasFailed();
        }

        @Test
        @WithBean(Needy.class)
        @Says("Needy cannot be built")
        void unbuildableInARunner(ApplicationContextRunner runner) {
            runner.run(context -> assertThat(context).hasFailed());
        }

        @Test
        @WithWebApplication
        @Says("AssertableApplicationContext parameter … web type is SERVLET. Take AssertableWebApplicationContext")
        void wrongWebType(AssertableApplicationContext context) {
            assertThat(context).hasNotFailed();
        }
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return dev.conditiontest.support.Mistakes.of(Mistakes.class);
    }

    static class Others {
        @Test
        @WithProperty("a=1")
        @WithProperty("b=2")
        void withoutTheExtension() {
            Journal.note("ran");
        }

        @Test
        @ConditionTest
        void withoutAConfiguration() {
            Journal.note("ran");
        }
    }

    @Test
    void aSituationNeedsTheExtensionAndAConfiguration() {
        assertThat(failureOf(Others.class, "withoutTheExtension"))
                .hasMessageStartingWith(
                        "@WithProperty on Others#withoutTheExtension: it has no effect without @ConditionTest");
        assertThat(failureOf(Others.class, "withoutAConfiguration"))
                .hasMessageStartingWith(
                        "@ConditionTest on Others#withoutAConfiguration: there is no configuration to run");
    }

    @ConditionTest(Staff.class)
    static class TooEarly {
        @BeforeAll
        static void beforeAll(ConditionReport report) {}

        @Test
        void test() {
            Journal.note("ran");
        }
    }

    @Test
    void onlyATestHasAReport() {
        assertThat(failureOf(TooEarly.class, "test")).hasMessageContaining("Each test has its own ConditionReport");
    }

    static Stream<Arguments> savedFiles() {
        String properties = "first=1\r\nmotto=café\r\n";
        String yaml = "first: 1\r\nmotto: café\r\n";
        return Stream.of(
                Arguments.of("properties", "ISO-8859-1", properties, "1 café"),
                Arguments.of("properties", "UTF-8", properties, "1 cafÃ©"),
                Arguments.of("properties", "UTF-8", "\uFEFF# comment\nfirst=1\nmotto=x", "1 x"),
                Arguments.of("properties", "UTF-8", "\uFEFFfirst=1\nmotto=x", "1 x"),
                Arguments.of("YAML", "UTF-8", yaml, "has the extension .YAML"),
                Arguments.of("yaml", "UTF-8", "password: *hunter22", "found undefined alias ******"),
                Arguments.of("properties", "UTF-16", properties, "is encoded in UTF-16"),
                Arguments.of("properties", "UTF-16LE", properties, "is encoded in UTF-16"),
                Arguments.of("properties", "UTF-8", "größe=1", "would garble the key \"größe\""),
                Arguments.of("properties", "UTF-8", "first=\\u12", "is malformed"),
                Arguments.of("yaml", "UTF-8", "\uFEFF" + yaml, "1 café"),
                Arguments.of("yml", "UTF-16", yaml, "1 café"),
                Arguments.of("yaml", "UTF-16LE", yaml, "is malformed"),
                Arguments.of("yaml", "windows-1252", yaml, "its encoding is not UTF-8"),
                Arguments.of("yaml", "UTF-8", "first=1\nmotto=x", "is not a map of keys"),
                Arguments.of("txt", "UTF-8", properties, "of no format that Boot reads"));
    }

    @ParameterizedTest
    @MethodSource
    void savedFiles(String extension, String charset, String content, String expected, @TempDir Path root)
            throws IOException {
        Project project = new Project(root).compile("out", "app", """
            class FileTests {
                @Test @ConditionTest @WithConfiguration(FileTests.User.class) @WithProperty(files = "saved.%s")
                void test(AssertableApplicationContext context) {
                    fail(context.getEnvironment().resolvePlaceholders("${first} ${motto}")); }
                static class User {}
            }\
            """.formatted(extension));
        Files.write(project.path("out/app/saved." + extension), content.getBytes(charset));
        assertThat(failureOf(project.load("app.FileTests"), "test")).hasMessageContaining(expected);
    }
}
