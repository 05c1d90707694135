package dev.conditiontest.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The audit takes for optional what a consumer of the project does not get. */
class DependencyTests {
    private static final String USES_GSON =
            "@Bean Object json() throws Exception { return Class.forName(\"com.google.gson.Gson\"); }";
    private static final String CREATES_GSON = "@Bean Object json() { return new com.google.gson.Gson(); }";
    private static final String FINDING = "Finding, MISSING_DEPENDENCY in example.Starter#json: Without gson";

    @TempDir
    Path root;

    @Test
    void aCompileOnlyLibraryIsOptionalUntilItIsRequired() {
        Build build = new Build(root).starter(USES_GSON).test("test", Build.AUDIT);
        String script = """
                layout.buildDirectory = file('elsewhere')
                dependencies { %s 'com.google.code.gson:gson'; testImplementation 'com.google.code.gson:gson' }""";

        assertThat(build.script(script.formatted("implementation"))
                        .passes("test")
                        .getOutput())
                .contains("Result: Passed.");
        assertThat(build.script(script.formatted("compileOnly")).fails("test")).contains(FINDING, "To reproduce this");
        assertThat(build.path("elsewhere/condition-audit/audit.sarif"))
                .content()
                .contains("src/main/java/example/Starter.java");
    }

    @Test
    void whatASiblingOrModuleMetadataBringsIsRequired() {
        Build build = new Build(root)
                .settings("include 'core'")
                .write("core/build.gradle", """
                        plugins { id 'java-library' }
                        repositories { mavenCentral() }
                        dependencies { api 'com.google.code.gson:gson:2.13.2' }""")
                .script("dependencies { api project(':core'); implementation 'com.squareup.okhttp3:okhttp:5.1.0' }")
                .starter(CREATES_GSON + "@Bean Object type() { return okhttp3.MediaType.get(\"text/plain\"); }")
                .test("test", Build.AUDIT);

        assertThat(build.passes("test").getOutput()).contains("Result: Passed.");
    }

    @Test
    @Tag("nightly")
    void theDependencyOfAFeatureVariantIsOptional() {
        Build build =
                new Build(root).starter(CREATES_GSON).test("test", Build.AUDIT).script("""
                sourceSets { json }
                java { registerFeature('json') { usingSourceSet(sourceSets.json) } }
                dependencies {
                    compileOnlyApi 'com.google.code.gson:gson'
                    jsonApi 'com.google.code.gson:gson:2.13.2'
                    testImplementation(project(':')) { capabilities { requireCapability('example:starter-json') } }
                }""");

        assertThat(build.fails("test")).contains(FINDING);
    }

    @Test
    @Tag("nightly")
    void aConfigurationThatOnlyTheProjectsOwnClassPathsExtendIsOptional() {
        Build build =
                new Build(root).starter(CREATES_GSON).test("test", Build.AUDIT).script("""
                apply plugin: 'java-test-fixtures'
                configurations { optional { canBeConsumed = false; canBeResolved = false } }
                ['compileClasspath', 'runtimeClasspath', 'testCompileClasspath', 'testRuntimeClasspath'].each {
                    configurations[it].extendsFrom(configurations.optional)
                }
                dependencies { optional 'com.google.code.gson:gson' }""");

        assertThat(build.fails("test")).contains(FINDING);
    }

    @Test
    void anExclusionFollowsGradlesGraphAndAnOverrideIsFetched() {
        new Build(root).starter("").script("""
                dependencies { testImplementation 'org.apache.commons:commons-text:1.14.0' }
                conditionTest { classpathOverrides.add('org.apache.commons:commons-text:1.12.0') }""").test("test", """
                        @ConditionTest class ClassPathTests {
                            @Test @WithClasspathExclusion(dependencies = "commons-text") void without() {
                                assertThatThrownBy(() -> Class.forName("org.apache.commons.lang3.StringUtils"))
                                        .isInstanceOf(ClassNotFoundException.class);
                            }
                            @Test @WithClasspathOverride("org.apache.commons:commons-text:1.12.0") void older() {
                                assertThat(org.apache.commons.text.WordUtils.class.getPackage().getImplementationVersion())
                                        .isEqualTo("1.12.0");
                            }
                        }""").passes("test");

        assertThat(root.resolve("build/test-results/test/TEST-example.ClassPathTests.xml"))
                .content()
                .contains("tests=\"2\" skipped=\"0\" failures=\"0\"");
    }

    @Test
    @Tag("nightly")
    void withoutThePluginTheAuditIsIncompleteAndNamesIt() throws Exception {
        Build build =
                new Build(root).starter(CREATES_GSON).test("test", Build.AUDIT).script("""
                dependencies {
                    implementation 'com.google.code.gson:gson'
                    testImplementation 'dev.conditiontest:condition-test:latest.release'
                    testRuntimeOnly 'org.junit.platform:junit-platform-launcher'
                }""");
        build.write(
                "build.gradle", Files.readString(build.path("build.gradle")).replace("; id 'dev.conditiontest'", ""));

        assertThat(build.passes("test").getOutput())
                .contains("Result: Incomplete.", "Apply the plugin dev.conditiontest.");
    }
}
