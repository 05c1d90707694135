package dev.conditiontest.differential;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import dev.conditiontest.support.Project;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.web.reactive.context.GenericReactiveWebApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.mock.web.MockServletContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.FileSystemUtils;
import org.springframework.web.context.support.GenericWebApplicationContext;

/**
 * The audit's guarantee. A real {@code SpringApplication} starts each random starter with every one and every two of
 * its changes. Each bean that then fails must be the subject of a finding, and each finding must crash such an
 * application.
 */
class DetectionProperties {
    private static final int ROUNDS = Integer.getInteger("guarantee.rounds", 1);
    private static final Pattern CHANGE = Pattern.compile(
            "with (s\\.[\\w.]+=\\w+)|the profile (\\w+)|the platform (\\w+)|with a (\\w+ )?bean of starter.Starter.(T\\d)"
                    + "|in a (servlet|reactive)|without \\S*(gson)");
    private static final Map<String, Integer> FIGURES = new TreeMap<>();

    @Property(tries = 4, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void everyCrashOfOneOrTwoChangesIsFoundAndEveryFindingCrashes(@ForAll long seed) throws Exception {
        Random seeds = new Random(seed + Long.getLong("guarantee.seed", 0));
        for (int judged = 0; judged < ROUNDS; ) {
            Path root = Files.createTempDirectory("guarantee");
            try {
                judged += judge(new SwitchedStarter(seeds.nextLong(), true), root) ? 1 : 0;
            } finally {
                FileSystemUtils.deleteRecursively(root);
            }
        }
    }

    @AfterContainer
    static void printFigures() {
        System.out.println("The guarantee: " + FIGURES);
    }

    /** False for a starter that does not start as it is. */
    private static boolean judge(SwitchedStarter starter, Path root) {
        Class<?> test = new Project(root)
                .compile("classes", "starter", starter.source(), """
      @ConditionTest(Starter.class) class Audit {
        @Test void audit(ConditionAudit audit) {
          audit.kinds(Finding.Kind.TOGGLE, Finding.Kind.BACK_OFF, Finding.Kind.WEB_TYPE,
                  Finding.Kind.MISSING_DEPENDENCY).maxTrials(10_000).failOnInconclusive().findings()
              .forEach(finding -> dev.conditiontest.support.Journal.note(finding.id()));
        }
      }""")
                .load("starter.Audit");
        ClassLoader loader = test.getClassLoader();
        if (failingBean(loader, List.of()).isPresent()) {
            return false;
        }
        Map<String, List<String>> crashes = crashes(starter.changes(), loader);
        Journal.drain();
        assertThat(JUnit.thrown(JUnit.run(test).allEvents().failed()))
                .as(starter.source())
                .isEmpty();
        List<String> findings = Journal.drain();

        crashes.forEach((bean, changes) -> assertThat(findings)
                .as("%s fails with %s in%n%s", bean, changes, starter.source())
                .anyMatch(id -> id.contains("#" + bean + " ")));
        assertThat(findings)
                .as(starter.source())
                .allMatch(id -> failingBean(loader, changesIn(id)).isPresent());

        FIGURES.merge(
                !crashes.isEmpty()
                        ? "faulty starters"
                        : findings.isEmpty() ? "sound starters" : "starters that only three or more changes crash",
                1,
                Integer::sum);
        crashes.values().forEach(changes -> FIGURES.merge("beans that fail with " + changes.size(), 1, Integer::sum));
        FIGURES.merge("findings", findings.size(), Integer::sum);
        return true;
    }

    /** By the bean that fails, the fewest changes with which it does. A pair counts if each of the two starts alone. */
    private static Map<String, List<String>> crashes(List<String> changes, ClassLoader loader) {
        Map<String, List<String>> crashes = new TreeMap<>();
        List<String> starting = new ArrayList<>();
        changes.forEach(change -> failingBean(loader, List.of(change))
                .ifPresentOrElse(bean -> crashes.putIfAbsent(bean, List.of(change)), () -> starting.add(change)));
        for (int second = 0; second < starting.size(); second++) {
            for (String first : starting.subList(0, second)) {
                List<String> pair = List.of(first, starting.get(second));
                if (first.contains("profiles")
                        || !first.split("=", -1)[0].equals(pair.get(1).split("=", -1)[0])) {
                    failingBean(loader, pair).ifPresent(bean -> crashes.putIfAbsent(bean, pair));
                }
            }
        }
        crashes.remove("");
        return crashes;
    }

    private static List<String> changesIn(String id) {
        return CHANGE.matcher(id).results().map(DetectionProperties::change).toList();
    }

    private static String change(MatchResult found) {
        int group = IntStream.of(1, 2, 3, 5, 6, 7)
                .filter(index -> found.group(index) != null)
                .findFirst()
                .orElseThrow();
        String value = found.group(group);
        return switch (group) {
            case 1 -> "--" + value;
            case 2 -> "--spring.profiles.active=" + value;
            case 3 -> "--spring.main.cloud-platform=" + value;
            case 5 -> requireNonNullElse(found.group(4), "").strip() + value;
            case 6 -> "web=" + value.toUpperCase(Locale.ROOT);
            default -> "without=" + value;
        };
    }

    /** The name is empty where the application's own bean is one of two candidates, which the audit only advises on. */
    private static Optional<String> failingBean(ClassLoader loader, List<String> changes) {
        SpringApplication application = new SpringApplication(
                new DefaultResourceLoader(changes.contains("without=gson") ? withoutOptionalClass(loader) : loader),
                ClassUtils.resolveClassName("starter.Starter", loader));
        application.setWebApplicationType(WebApplicationType.NONE);
        // These contexts start no server.
        if (changes.contains("web=SERVLET")) {
            application.setWebApplicationType(WebApplicationType.SERVLET);
            application.setApplicationContextFactory(
                    type -> new GenericWebApplicationContext(new MockServletContext()));
        } else if (changes.contains("web=REACTIVE")) {
            application.setWebApplicationType(WebApplicationType.REACTIVE);
            application.setApplicationContextFactory(type -> new GenericReactiveWebApplicationContext());
        }
        application.setBannerMode(Banner.Mode.OFF);
        application.setRegisterShutdownHook(false);
        application.addInitializers((GenericApplicationContext context) ->
                changes.stream().filter(change -> !change.contains("=")).forEach(own -> addBean(context, own, loader)));
        try {
            application
                    .run(changes.stream()
                            .filter(change -> change.startsWith("--"))
                            .toArray(String[]::new))
                    .close();
            return Optional.empty();
        } catch (BeanCreationException failure) {
            boolean isOwnRival = failure.getRootCause() instanceof NoUniqueBeanDefinitionException several
                    && several.getBeanNamesFound().stream().anyMatch(name -> name.startsWith("own"));
            return Causes.chain(failure).stream()
                    .filter(BeanCreationException.class::isInstance)
                    .map(cause -> isOwnRival ? "" : ((BeanCreationException) cause).getBeanName())
                    .reduce((outer, inner) -> inner);
        }
    }

    /** The starters only name the class, so hiding it is as good as removing its jar. */
    private static ClassLoader withoutOptionalClass(ClassLoader loader) {
        return new ClassLoader(loader) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.equals(SwitchedStarter.OPTIONAL_CLASS)) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
    }

    private static void addBean(GenericApplicationContext context, String own, ClassLoader loader) {
        Class<?> type = ClassUtils.resolveClassName("starter.Starter$" + own.replaceFirst("^[a-z]+", ""), loader);
        RootBeanDefinition definition = new RootBeanDefinition(type);
        definition.setInstanceSupplier(() -> Proxy.newProxyInstance(
                loader, new Class<?>[] {type}, (proxy, method, arguments) -> method.invoke(own, arguments)));
        definition.setPrimary(own.startsWith("primary"));
        context.registerBeanDefinition("own" + own, definition);
    }
}
