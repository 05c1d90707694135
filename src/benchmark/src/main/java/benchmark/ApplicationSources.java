package benchmark;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** The suites that start whole applications. */
final class ApplicationSources {

    private static final String APPLICATION =
            "@org.springframework.boot.SpringBootConfiguration @EnableAutoConfiguration class Application {";

    private ApplicationSources() {}

    /** The application with nothing of this library, in the same mock web context. */
    static Map<String, String> program() {
        return Map.of("Starter", Sources.auditable(20), "Application", APPLICATION + """
        public static void main(String[] args) {
          var application = new org.springframework.boot.SpringApplication(Application.class);
          application.setApplicationContextFactory(type -> {
            var context = new org.springframework.boot.web.servlet.context
                .AnnotationConfigServletWebApplicationContext();
            context.setServletContext(new org.springframework.mock.web.MockServletContext());
            return context;
          });
          application.run().close();
        } }""");
    }

    static Map<String, String> repeated() {
        return Map.of("Starter", Sources.auditable(20), "WarmTests", """
        @ConditionTest @WithApplication class WarmTests {
          static long start;
          @RepeatedTest(41) void test(AssertableApplicationContext context) {
            assertThat(context).hasBean("service0");
            start = start == 0 ? System.nanoTime() : start;
          }
          @AfterAll static void print() {
            System.out.println("seconds each: " + (System.nanoTime() - start) / 40e9);
          }
        }""");
    }

    /** All of the audit's time counts, its first start and its class loaders too. */
    static Map<String, String> audit(int features) {
        return Map.of("Starter", Sources.auditable(features), "AuditTests", """
        @ConditionTest @WithApplication class AuditTests {
          @Test void audit(ConditionAudit audit) {
            long start = System.nanoTime();
            ConditionAudit roomy = audit.maxTrials(1000);
            assertThat(roomy.findings()).isEmpty();
            double seconds = (System.nanoTime() - start) / 1e9;
            int trials = roomy.tests().map(DynamicNode::getDisplayName).filter(name -> name.contains(" reached in "))
                .mapToInt(name -> Integer.parseInt(name.replaceFirst(".* in (\\\\d+) trials.*", "$1"))).sum();
            System.out.println("trials: " + trials + "\\nseconds each: " + seconds / trials);
          }
        }""");
    }

    /** A static field makes each trial define the starter's classes again. Each feature takes two trials. */
    static Map<String, String> auditWithAStaticField(int features) {
        Map<String, String> sources = new LinkedHashMap<>(audit(features));
        sources.put(
                "Starter",
                Sources.auditable(features).replaceFirst("\\{", "{ static int starts; Starter() { starts++; }"));
        sources.put(
                "AuditTests",
                sources.get("AuditTests").replace("maxTrials(1000)", "maxTrials(" + (2 * features + 50) + ")"));
        return sources;
    }

    /**
     * All auto-configurations on the class path that are not Spring's, with the audit's defaults and then these
     * options.
     */
    static Map<String, String> releasedStarter(String options) {
        String names = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> !name.startsWith("org.springframework."))
                .map(name -> '"' + name + '"')
                .collect(joining(","));
        if (names.isEmpty()) {
            throw new IllegalStateException(
                    "No starter is on the class path. Run with -Presilience4j, -Pdb-scheduler or -Pdruid.");
        }
        return Map.of("Starter", "@AutoConfiguration class Starter {}", "AuditTests", """
                @ConditionTest(names = {%s}) @WithApplication class AuditTests {
                  @Test void audit(ConditionAudit audit) { System.out.println(audit%s.findings().size() + " findings"); }
                }""".formatted(names, options));
    }

    /** What a starter has before it meets this library. */
    static Map<String, String> existingSuite() {
        Map<String, String> sources = new LinkedHashMap<>(Sources.tests(Sources.Contender.BARE_RUNNER, 25, 20, false));
        sources.put("Application", APPLICATION + "}");
        for (int number = 0; number < 5; number++) {
            String kind = number < 3
                    ? "@SpringBootTest"
                    : "@ImportAutoConfiguration(Starter.class) @org.springframework.boot.test.autoconfigure.json.JsonTest";
            sources.put("Context" + number + "Tests", """
          %s(properties = "feature0=%d") class Context%2$dTests {
            @org.springframework.beans.factory.annotation.Autowired org.springframework.context.ApplicationContext context;
            @RepeatedTest(3) void test() { assertThat(context.containsBean("feature0")).isTrue(); }
          }""".formatted(kind, number));
        }
        return sources;
    }
}
