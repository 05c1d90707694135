package dev.conditiontest.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.internal.twin.TwinLoaders;
import dev.conditiontest.support.Journal;
import dev.conditiontest.support.Project;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.util.ClassUtils;

/** The loader by itself. Each test makes a new one, so that nothing that another test loaded can help it. */
class IsolatedClassLoaderTests {

    @TempDir
    static Path root;

    private static Class<?> test;
    private static ClassPath classPath;

    @BeforeAll
    static void build() {
        Project project = new Project(root)
                .compile(
                        "lib",
                        "lib",
                        "public class Root {}",
                        "class Middle extends Root {}",
                        "public interface Port { void run(); }",
                        "public class Gone extends Middle { public static int count; public static class Inner {}"
                                + " public static void call() {} }",
                        "public class Kept { public static Object take(Gone gone) { return gone; } public static"
                                + " Object take(Root root) { return root; } }");
        project.write("lib/lib/notes.txt", "notes");
        project.write("lib/a b.txt", "spaced");
        project.write("lib.mf", "Implementation-Version: 1.0\n");
        project.jar("lib", "lib-1.0.jar");
        project.compile(
                "target/classes",
                "app",
                "public class Child extends lib.Gone {}",
                "public class Adapter implements lib.Port { public void run() {} }",
                """
                public class Climber {
                    public static List<Object> loaders() throws Exception {
                        return Arrays.asList(Climber.class.getClassLoader().getParent(),
                            ClassLoader.getSystemClassLoader(), ClassLoader.getSystemResource("a b.txt") != null,
                                ClassLoader.getSystemResourceAsStream("a b.txt") != null,
                                    ClassLoader.getSystemResources("a b.txt").hasMoreElements(),
                                new ClassLoader(Climber.class.getClassLoader()) {}.getClass().getName(), ((ClassLoader)
                                    new ClassLoader(Climber.class.getClassLoader()) {}).getParent());
                    }
                }\
                """);
        project.compile(
                "target/test-classes",
                "app",
                "class Base { lib.Gone inherited; static Object helper(lib.Gone gone) { return \"helped\"; } }",
                "class Annotated { @Test void test(lib.Gone gone) {} }",
                "class Fixture { void method(lib.Gone gone) {} }",
                """
                public class Subject extends Base {
                    static Object literals() { return List.of(lib.Gone.class, Child.class, Adapter.class, "lib/Gone"); }
                    static Object widened(Child child, boolean call) { lib.Gone gone = child;
                        return lib.Kept.take((lib.Root) gone); }
                    static Object own() { return helper(null) + " " + widened(null, false); }
                    static Object constructs() { return new lib.Gone(); }
                    static Object reads() { return lib.Gone.count; }
                    static Object passes() { return lib.Kept.take((lib.Gone) null); }
                    static Object refers() { return (Runnable) lib.Gone::call; }
                    static Object implementsIt() { return (lib.Port) () -> {}; }
                }\
                """);
        project.write("pom.xml", "<project/>");
        test = project.load("app.Subject");
        classPath = ClassPath.of(test);
    }

    private static IsolatedClassLoader without(Exclusion exclusion) {
        return TwinLoaders.get(test, ClassPathChange.of(exclusion, List.of()));
    }

    private static Exclusion jar(String name) {
        return Exclusion.ofEntries(classPath.jars(name));
    }

    private static Object call(Class<?> type, String method) throws NoSuchMethodException {
        return ReflectionSupport.invokeMethod(type.getDeclaredMethod(method), null);
    }

    @Test
    void definesLibrariesAgainAndSharesTheJdkAndTheTestTools() throws Exception {
        IsolatedClassLoader loader = without(Exclusion.ofClass("lib.Gone"));
        assertThat(loader.loadClass("lib.Kept").getClassLoader()).isSameAs(loader);
        assertThat(loader.loadClass("lib.Kept").getPackage().getImplementationVersion())
                .isEqualTo("1.0");
        assertThat(loader.loadClass("lib.Kept")
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath())
                .endsWith("lib-1.0.jar");
        assertThat(Stream.of(String.class, java.sql.Driver.class, Test.class, Exclusion.class, int.class))
                .allMatch(type -> loader.counterpartOf(type).orElseThrow() == type);
        assertThat(Stream.of(ConditionReport.class, Journal.class))
                .allMatch(type -> loader.counterpartOf(type).orElseThrow().getClassLoader() == loader);
        assertThat(Stream.of("lib.Gone", "lib.Gone$Inner", "lib.Never", "org.junit.Never"))
                .noneMatch(name -> ClassUtils.isPresent(name, loader));
        assertThat(loader.counterpartOf(test.getClassLoader().loadClass("app.Child")))
                .isEmpty();
        assertThat(Stream.of("lib.Gone", "lib.Kept", "lib.Never").map(loader::excludes))
                .containsExactly(true, false, false);
    }

    @Test
    void aSharedToolCanBeExcludedToo() {
        assertThat(ClassUtils.isPresent("org.hamcrest.Matcher", without(jar("hamcrest"))))
                .isFalse();
        assertThat(Stream.of("lib.Kept", "app.Child", "lib.Never").map(without(jar("lib"))::excludes))
                .containsExactly(true, false, false);
    }

    @Test
    void everyWayToAskForAResourceAgrees() throws IOException {
        IsolatedClassLoader loader =
                without(Exclusion.ofResource("lib/notes.txt").and(Exclusion.ofPackage("java.net.http")));
        for (String hidden : List.of(
                "lib/notes.txt", "java/net/http/HttpClient.class", "never.txt", "../pom.xml", "/app/Child.class")) {
            assertThat(Arrays.asList(loader.getResource(hidden), loader.getResourceAsStream(hidden)))
                    .as(hidden)
                    .containsOnlyNulls();
            assertThat(loader.resources(hidden)).isEmpty();
        }
        for (String present :
                List.of("a b.txt", "lib/Gone$Inner.class", "app/Climber.class", "java/sql/Driver.class")) {
            byte[] bytes = test.getClassLoader().getResourceAsStream(present).readAllBytes();
            assertThat(List.of(loader.getResource(present).openStream(), loader.getResourceAsStream(present)))
                    .allSatisfy(in -> assertThat(in).hasBinaryContent(bytes));
            assertThat(loader.resources(present)).containsExactly(loader.getResource(present));
        }
    }

    @Test
    void aDirectoryThatHoldsSomethingHiddenIsACopyWithoutItUntilTheRunEnds() throws Exception {
        IsolatedClassLoader loader = without(Exclusion.ofClass("lib.Gone"));
        Path copy = Path.of(loader.getResource("lib").toURI());
        assertThat(copy.toFile().list())
                .containsExactlyInAnyOrder("Root.class", "Middle.class", "Port.class", "Kept.class", "notes.txt");
        assertThat(loader.getResource("app/")).isEqualTo(test.getClassLoader().getResource("app/"));
        assertThat(loader.resources("")).contains(copy.getParent().toUri().toURL());
        assertThat(loader.getURLs())
                .contains(copy.getParent().toUri().toURL())
                .noneMatch(url -> url.getPath().endsWith("lib-1.0.jar"));
        assertThat(without(jar("gson")).getURLs())
                .anyMatch(url -> url.getPath().endsWith("lib-1.0.jar"))
                .noneMatch(url -> url.getPath().contains("/gson-"));
        FilteredCopies.deleteAll();
        assertThat(copy).doesNotExist();
        assertThat(Path.of(loader.getResource("lib/").toURI()).resolve("Kept.class"))
                .exists();
        FilteredCopies.deleteAll();
    }

    @Test
    void itLooksLikeTheApplicationClassLoader() throws Exception {
        IsolatedClassLoader present = without(jar("gson"));
        assertThat((List<Object>) call(present.loadClass("app.Climber"), "loaders"))
                .containsExactly(
                        ClassLoader.getPlatformClassLoader(), present, true, true, true, "app.Climber$1", present);
        assertThat((List<Object>) call(without(jar("lib")).loadClass("app.Climber"), "loaders"))
                .doesNotContain(true);
    }

    @Test
    void onlyTestClassesMayNameAbsentTypes() throws Exception {
        IsolatedClassLoader loader = without(Exclusion.ofClass("lib.Gone").and(Exclusion.ofClass("lib.Port")));
        Class<?> twin = TwinLoaders.loadTestClass(test, loader);
        assertThat(call(twin, "literals")).isEqualTo(call(test, "literals"));
        assertThat(call(twin, "own")).isEqualTo("helped null");
        assertThat(twin.getSuperclass().getDeclaredFields()).hasSize(1);
        assertThat(loader.loadClass("app.Annotated").getDeclaredMethods()).hasSize(1);
        assertThatThrownBy(loader.loadClass("app.Fixture")::getDeclaredMethods)
                .isInstanceOf(NoClassDefFoundError.class);
        for (String use : List.of("constructs", "reads", "passes", "refers", "implementsIt")) {
            assertThatThrownBy(() -> call(twin, use))
                    .as(use)
                    .isInstanceOf(NoClassDefFoundError.class)
                    .message()
                    .matches("lib.(Gone|Port) is absent under .*");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Alone.class.getClassLoader().getParent() == ClassLoader.getPlatformClassLoader()",
                "ClassLoader.getSystemClassLoader() == Alone.class.getClassLoader()",
                "ClassLoader.getSystemResource(\"alone/Alone.class\") != null"
            })
    void eachCallOnALoaderIsRedirectedByItself(String expression, @TempDir Path other) throws Exception {
        Class<?> host = new Project(other)
                .compile("out", "alone", "class Alone { static Object holds() { return " + expression + "; } }")
                .load("alone.Alone");
        assertThat(call(host, "holds")).isEqualTo(false);
        assertThat(call(
                        TwinLoaders.get(host, ClassPathChange.of(Exclusion.ofClass("no.Such"), List.of()))
                                .loadClass("alone.Alone"),
                        "holds"))
                .isEqualTo(true);
    }

    @Test
    void kotlinIsSharedOnlyWhileItIsWhole() {
        assertThat(Stream.of("lib.Gone", "kotlin.Unit", "kotlin.reflect.full.KClasses")
                        .map(name -> new SharedTypes(classPath, Exclusion.ofClass(name)).contains("kotlin.Pair")))
                .containsExactly(true, false, false);
    }

    @Test
    void scansSeeHiddenPackagesAndResourcesGone() throws Exception {
        assertThat(Path.of(without(Exclusion.ofResource("lib/notes.txt"))
                                .getResource("lib/")
                                .toURI())
                        .toFile()
                        .list())
                .contains("Gone.class")
                .doesNotContain("notes.txt");
        assertThat(without(Exclusion.ofPackage("app")).resources(""))
                .noneMatch(url -> url.getPath().startsWith(root + "/target"));
        assertThat(Stream.of(
                                Exclusion.NONE,
                                jar("lib"),
                                Exclusion.ofClass("a"),
                                Exclusion.ofPackage("a"),
                                Exclusion.ofResource("a"))
                        .map(Exclusion::isEmpty))
                .containsExactly(true, false, false, false, false);
        FilteredCopies.deleteAll();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void releasingAJarClosesItsFile(@TempDir Path other) throws IOException {
        new JarOutputStream(Files.newOutputStream(other.resolve("only.jar")), new Manifest()).close();
        JarFileEntry jar = new JarFileEntry(other.resolve("only.jar"));
        assertThat(jar.contains(JarFile.MANIFEST_NAME)).isTrue();
        assertThat(openFiles()).contains(jar.path().toRealPath());
        jar.release();
        assertThat(openFiles()).doesNotContain(jar.path().toRealPath());
    }

    private static List<Path> openFiles() throws IOException {
        List<Path> files = new ArrayList<>();
        for (File descriptor : new File("/proc/self/fd").listFiles()) {
            files.add(descriptor.getCanonicalFile().toPath());
        }
        return files;
    }

    @Test
    void oneExclusionHasOneLoader() {
        IsolatedClassLoader inUse = without(jar("lib"));
        IntStream.range(0, 50).forEach(number -> without(Exclusion.ofClass("other.Class" + number)));
        assertThat(without(jar("lib"))).isSameAs(inUse);
        assertThat(without(jar("lib"))).isSameAs(without(jar("lib-*.jar"))).isNotSameAs(without(jar("gson")));
    }

    @Test
    void aJarOpensAgainAfterItsRelease() {
        ClassPathEntry jar = classPath.jars("lib").get(0);
        jar.release();
        assertThat(jar.read("a b.txt")).asString().isEqualTo("spaced");
        assertThat(jar.resources()).contains("lib/notes.txt").doesNotContain("lib/");
    }

    @Test
    void theModuleIsTheTestsOwnProject() {
        ModuleLayout module = ModuleLayout.of(test);
        assertThat(module.project()).contains(root);
        assertThat(module.all())
                .extracting(IsolatedClassLoaderTests::lastTwoSegments)
                .containsExactly("target/classes", "target/test-classes");
        assertThat(module.main())
                .extracting(ClassPathEntry::resources)
                .singleElement()
                .asString()
                .contains("app/Child.class");
    }

    @Test
    void gradlesAndNestedProjectsOutputsAreToldApart(@TempDir Path other) throws IOException {
        Project project = new Project(other)
                .compile("build/classes/java/test", "app", "class Check {}")
                .compile("build/classes/java/main", "app", "class Main {}")
                .compile("build/resources/test", "app", "class Data {}")
                .compile("sub/build/classes/java/main", "app", "class Sub {}");
        project.write("build.gradle.kts", "");
        project.write("sub/build.gradle", "");
        ModuleLayout module = ModuleLayout.of(project.load("app.Check"));
        assertThat(module.main())
                .extracting(ClassPathEntry::path)
                .containsExactly(project.path("build/classes/java/main"));
        assertThat(module.test())
                .extracting(IsolatedClassLoaderTests::lastTwoSegments)
                .containsExactly("java/test", "resources/test");
    }

    @Test
    void discoveryFollowsManifestsAndPassesOverWhatIsNoJar(@TempDir Path other) throws IOException {
        Path relative = Files.createDirectory(other.resolve("a b+c"));
        Path absolute = Files.createDirectory(other.resolve("d e"));
        Files.writeString(other.resolve("some.pom"), "<project/>");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(Attributes.Name.CLASS_PATH, "a%20b+c/ some.pom missing.jar booter.jar " + absolute.toUri());
        new JarOutputStream(Files.newOutputStream(other.resolve("booter.jar")), manifest).close();
        Path unescaped = Files.createDirectory(other.resolve("100% f"));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {other.resolve("booter.jar").toUri().toURL(), new URL("file:" + unescaped + "/")}, null)) {
            assertThat(ClassPathDiscovery.entriesOf(loader))
                    .extracting(ClassPathEntry::path)
                    .containsExactly(other.resolve("booter.jar"), relative, absolute, unescaped);
        }
        assertThat(classPath.suggestJar("lbi-*.jar") + classPath.suggestJar("gsno"))
                .isEqualTo(" Did you mean gson?");
        assertThat(classPath.classNames()).contains("lib.Gone$Inner").doesNotContain("lib.notes");
    }

    private static String lastTwoSegments(ClassPathEntry entry) {
        return entry.path().getParent().getFileName() + "/" + entry.path().getFileName();
    }
}
