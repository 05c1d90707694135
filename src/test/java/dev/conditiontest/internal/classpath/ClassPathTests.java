package dev.conditiontest.internal.classpath;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Jvm;
import dev.conditiontest.support.Project;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exclusions on the class paths that build tools and launchers make. */
class ClassPathTests {

    private static final String TEST = "app.AppTests";

    @TempDir
    static Path root;

    private static Project project;

    @BeforeAll
    static void build() throws IOException {
        // A JVM in the POSIX locale cannot name a file with other letters.
        boolean unicode = Charset.forName(System.getProperty("sun.jnu.encoding"))
                .newEncoder()
                .canEncode("ü");
        project = new Project(root.resolve(unicode ? "my prüfung+1 100%" : "my project+1 100%"))
                .compile("optional", "optional", "public class Extra {}")
                .jar("optional", "optional-1.0.jar")
                .compile("signed", "signed", "public class Seal {}", "public class Unwanted {}")
                .jar("signed", "signed-1.0.jar")
                .compile("releases", "releases", "public class Release { public static int number() { return 8; } }");
        Project newer = new Project(root.resolve("newer"))
                .compile("out", "releases", "public class Release { public static int number() { return 17; } }");
        project.jar(
                "releases",
                "releases-1.0.jar",
                "--release",
                "17",
                "-C",
                newer.path("out").toString(),
                ".");
        String store = root.resolve("keys.p12").toString();
        assertThat(Jvm.runTool(
                                "keytool",
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-alias",
                                "test",
                                "-dname",
                                "CN=test",
                                "-storepass",
                                "changeit",
                                "-keystore",
                                store)
                        .status())
                .isZero();
        assertThat(Jvm.runTool(
                                "jarsigner",
                                "-storepass",
                                "changeit",
                                "-keystore",
                                store,
                                project.path("signed-1.0.jar").toString(),
                                "test")
                        .status())
                .isZero();
        project.compile("classes", "app", """
            @AutoConfiguration class App {
                @Bean @ConditionalOnClass(name = "optional.Extra") String extra() { return "covered"; }
                @Bean @ConditionalOnMissingClass("optional.Extra") String onlyUnderExclusion() { return "covered"; }
            }\
            """, """
            @ConditionTest(App.class) class AppTests {
                @Test void with(ConditionReport report) { assertThat(report).beanMethod(App.class, "extra").matched(); }
                @Test @WithClasspathExclusion(jars = "optional", value = signed.Unwanted.class)
                    void without(ConditionReport report) throws Exception {
                    assertThat(report).beanMethod(App.class, "extra").didNotMatch();
                    assertThat(releases.Release.number()).isEqualTo(17);
                    assertThat(signed.Seal.class.getSigners()).hasSize(1);
                    assertThat(signed.Unwanted.class.getSimpleName()).isEqualTo("Unwanted");
                    for (Class<?> type : List.of(App.class, signed.Seal.class, releases.Release.class)) {
                        try (var in = type.getResource(type.getSimpleName() + ".class").openStream()) {
                            assertThat(in.readAllBytes()).isEqualTo(type.getResourceAsStream(type.getSimpleName() +
                                ".class").readAllBytes());
                        }
                    }
                }
            }\
            """);
    }

    @Test
    void aUrlClassLoader() {
        JUnit.assertPassed(JUnit.run(project.load(TEST)), 2);
    }

    @Test
    void aLoaderOfAnUnknownKind() throws Exception {
        ClassLoader files = project.load(TEST).getClassLoader();
        ClassLoader opaque = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                try (InputStream in = files.getResourceAsStream(name.replace('.', '/') + ".class")) {
                    byte[] bytes = in.readAllBytes();
                    return defineClass(name, bytes, 0, bytes.length);
                } catch (IOException | NullPointerException absent) {
                    throw new ClassNotFoundException(name);
                }
            }

            @Override
            protected URL findResource(String name) {
                return ((URLClassLoader) files).findResource(name);
            }

            @Override
            protected Enumeration<URL> findResources(String name) throws IOException {
                return ((URLClassLoader) files).findResources(name);
            }
        };
        JUnit.assertPassed(JUnit.run(opaque.loadClass(TEST)), 2);
    }

    @Test
    void theConsoleLauncherWithItsOwnClassPathOption() {
        assertPasses(Jvm.run(
                Jvm.classPathWithout("test-classes"), Jvm.console("-cp", Jvm.join(project.entries()), "-c", TEST)));
    }

    @Test
    void aManifestOnlyJar() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        project.classPath().stream()
                                .map(entry ->
                                        root.toUri().relativize(entry.toUri()).toASCIIString())
                                .collect(joining(" ")));
        new JarOutputStream(Files.newOutputStream(root.resolve("booter.jar")), manifest).close();
        assertPasses(Jvm.run(List.of(root.resolve("booter.jar")), Jvm.console("-c", TEST)));
    }

    @Test
    void withJacocoAttached() throws IOException {
        Path agent = project.classPath().stream()
                .filter(entry -> entry.toString().contains("jacoco.agent"))
                .findFirst()
                .orElseThrow();
        Path data = root.resolve("jacoco.exec");
        String[] arguments = Stream.concat(
                        Stream.of("-javaagent:" + agent + "=includes=app.*,destfile=" + data),
                        Stream.of(Jvm.console("-m", TEST + "#without(dev.conditiontest.ConditionReport)")))
                .toArray(String[]::new);
        Jvm.Result result = Jvm.run(project.classPath(), arguments);
        assertThat(result.status()).as(result.output()).isZero();
        assertThat(Files.readString(data, StandardCharsets.ISO_8859_1)).containsPattern("app/App(?!Tests)");
    }

    @Test
    void theModulePathIsRefusedWithTheSwitchToSet() {
        String[] arguments = Stream.concat(
                        Stream.of(
                                "--module-path",
                                project.path("optional-1.0.jar").toString(),
                                "--add-modules",
                                "optional"),
                        Stream.of(Jvm.console("-c", TEST)))
                .toArray(String[]::new);
        assertThat(Jvm.run(project.classPath(), arguments).output())
                .contains("<useModulePath>false</useModulePath>", "1 tests successful", "1 tests failed");
    }

    @Test
    void theWebJarsAreOptional() {
        List<Path> classPath = project.classPath().stream()
                .filter(entry -> !entry.getFileName().toString().matches("(spring-web|tomcat|reactor|jspecify).*"))
                .toList();
        assertPasses(Jvm.run(classPath, Jvm.console("-c", TEST)));
    }

    private static void assertPasses(Jvm.Result result) {
        assertThat(result.output()).contains(" 2 tests successful", " 0 tests failed");
    }

    static class PrintsEntries {
        public static void main(String[] args) {
            System.setProperty("java.class.path", System.getProperty("java.class.path") + File.pathSeparator);
            System.out.print(ClassPath.of(PrintsEntries.class).entries().stream()
                    .anyMatch(entry -> entry.path().equals(Path.of("").toAbsolutePath())));
        }
    }

    @Test
    void anEmptyElementIsTheWorkingDirectoryOnlyIfTheJvmTookItSo() {
        List<Path> entries = new ArrayList<>(Jvm.classPathWithout(""));
        assertThat(Jvm.run(entries, PrintsEntries.class.getName()).output()).isEqualTo("false");
        entries.add(Path.of(""));
        assertThat(Jvm.run(entries, PrintsEntries.class.getName()).output()).isEqualTo("true");
    }
}
