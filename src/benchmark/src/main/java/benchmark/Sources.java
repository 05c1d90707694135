package benchmark;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The same suites, as each contender would write them. */
final class Sources {

    static final int CLASSES = 12;
    static final int LIBRARIES = 5;

    /** For each exclusion, the jars and a class in them. */
    private static final List<List<String>> EXCLUSIONS = List.of(
            List.of("small0-*.jar", "small0.Library"),
            List.of("gson-*.jar", "com.google.gson.Gson"),
            List.of("jackson-*.jar", "com.fasterxml.jackson.databind.ObjectMapper"),
            List.of("spring-webmvc-*.jar", "org.springframework.web.servlet.DispatcherServlet"));

    private static final String RUNNER =
            "new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(Starter.class))";

    private Sources() {}

    enum Contender {
        CONDITION_TEST,
        /** Asserts on the report as well, which the other contenders have no equal of. */
        CONDITION_TEST_WITH_REPORT,
        CLASS_PATH_EXCLUSIONS,
        FILTERED_CLASS_LOADER,
        BARE_RUNNER
    }

    /** Twelve classes of that many tests. With exclusions, each class has one of the four. */
    static Map<String, String> tests(Contender contender, int tests, int conditions, boolean excluding) {
        Map<String, String> sources = new LinkedHashMap<>(Map.of("Starter", starter(conditions)));
        for (int number = 0; number < CLASSES; number++) {
            int index = number % EXCLUSIONS.size();
            List<String> exclusion = EXCLUSIONS.get(index);
            String head = switch (contender) {
                case CONDITION_TEST, CONDITION_TEST_WITH_REPORT ->
                    "@ConditionTest(Starter.class)"
                            + (excluding ? "@WithClasspathExclusion(jars = \"" + exclusion.get(0) + "\")" : "");
                case CLASS_PATH_EXCLUSIONS -> "@ClassPathExclusions(\"" + exclusion.get(0) + "\")";
                default -> "";
            };
            String runner = RUNNER
                    + (contender == Contender.FILTERED_CLASS_LOADER
                            ? ".withClassLoader(new FilteredClassLoader(\"" + exclusion.get(1) + "\"))"
                            : "");
            String check = "assertThat(context).hasBean(\"feature0\")." + (excluding ? "doesNotHaveBean" : "hasBean")
                    + "(\"optional" + index + "\");";
            String annotated =
                    "@Test @WithProperty(\"feature0=%1$d\") void test%1$d(AssertableApplicationContext context";
            String test = switch (contender) {
                case CONDITION_TEST -> annotated + ") {" + check + "}";
                case CONDITION_TEST_WITH_REPORT ->
                    annotated + ", ConditionReport report) {" + check
                            + "assertThat(report).beanMethod(Starter.class, \"feature0\").matched(); }";
                default ->
                    "@Test void test%1$d() {" + runner + ".withPropertyValues(\"feature0=%1$d\").run(context -> {"
                            + check + "}); }";
            };
            sources.put(
                    "Number" + number + "Tests",
                    head + " class Number" + number + "Tests {" + repeat(tests, test) + "}");
        }
        return sources;
    }

    /** One class in which each test excludes another class. */
    static Map<String, String> distinctExclusions(int count) {
        return Map.of(
                "Starter",
                starter(10),
                "Spare",
                "class Spare {" + repeat(count, "static class Class%1$d {}") + "}",
                "ManyTests",
                "@ConditionTest(Starter.class) class ManyTests { @BeforeAll static void setUp() {}" + repeat(count, """
                    @Test @WithClasspathExclusion(Spare.Class%1$d.class) @WithBean(Runnable.class)
                    void test%1$d(ConditionReport report) { assertThat(report).configuration(Starter.class).matched(); }
                    """)
                        + "}");
    }

    /** A starter with two conditions for each of 5 optional jars and of that many features. */
    static String auditable(int features) {
        return "@AutoConfiguration class Starter {"
                + repeat(
                        LIBRARIES,
                        "@Configuration(proxyBeanMethods = false) @ConditionalOnClass(small%1$d.Library.class) static"
                                + " class Optional%1$d {@Bean @ConditionalOnMissingBean small%1$d.Library library%1$d() {"
                                + " return new small%1$d.Library(); } }")
                + repeat(
                        features,
                        "static class Service%1$d {} @Bean @ConditionalOnProperty(name = \"feature%1$d.enabled\","
                                + " matchIfMissing = true)@ConditionalOnMissingBean Service%1$d service%1$d() { return new"
                                + " Service%1$d(); }")
                + "}";
    }

    /** Four class conditions, and then property and bean conditions in pairs. */
    static String starter(int conditions) {
        StringBuilder source = new StringBuilder("@AutoConfiguration class Starter {");
        for (int index = 0; index < EXCLUSIONS.size(); index++) {
            source.append("""
                @Configuration(proxyBeanMethods = false) @ConditionalOnClass(name = "%2$s")
                static class Optional%1$d { @Bean String optional%1$d() { return ""; } }\
                """.formatted(index, EXCLUSIONS.get(index).get(1)));
        }
        return source
                + repeat(
                        (conditions - EXCLUSIONS.size()) / 2,
                        "static class Service%1$d {} @Bean @ConditionalOnProperty(name = \"feature%1$d\","
                                + " matchIfMissing = true)@ConditionalOnMissingBean Service%1$d feature%1$d() { return new"
                                + " Service%1$d(); }")
                + "}";
    }

    private static String repeat(int count, String template) {
        return IntStream.range(0, count).mapToObj(template::formatted).collect(joining("\n"));
    }
}
