package dev.conditiontest.internal.audit;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.engine.TrialObserver;
import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.audit.report.AuditReport;
import dev.conditiontest.internal.audit.report.AuditTestNodes;
import dev.conditiontest.internal.audit.report.ConsoleText;
import dev.conditiontest.internal.audit.results.Assessment;
import dev.conditiontest.internal.audit.results.AuditFinding;
import dev.conditiontest.internal.audit.results.AuditResult;
import dev.conditiontest.internal.audit.results.Baseline;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Console;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicNode;
import org.springframework.util.Assert;

/** The audit of one scenario. */
public final class Audit implements ConditionAudit {

    private final Scenario scenario;
    private final Recipients recipients;
    private final Options options;
    private @Nullable Results results;

    /** Who is told of each trial, and where {@link #tests()} reports. */
    public record Recipients(TrialObserver observer, AuditReport report) {}

    private Audit(Scenario scenario, Recipients recipients, Options options) {
        this.scenario = scenario;
        this.recipients = recipients;
        this.options = options;
    }

    public static ConditionAudit of(Scenario scenario, Recipients recipients) {
        if (scenario.classesOf(Role.UNDER_TEST, Role.APPLICATION).isEmpty()) {
            throw new InvalidTestException(
                    "@ConditionTest on " + scenario.testClass().getSimpleName(),
                    "it names no auto-configuration and no @SpringBootConfiguration class, so there is nothing to audit.");
        }
        // An application's profiles name real servers.
        Options options = scenario.isOfAnApplication() ? new Options().offline(List.of()) : new Options();
        return new Audit(scenario, recipients, options);
    }

    @Override
    public ConditionAudit optionalJars(String... patterns) {
        List<ClassPathEntry> jars = new ArrayList<>();
        for (String pattern : patterns) {
            jars.addAll(entriesMatching(pattern.strip(), "optionalJars(" + Names.quoted(pattern) + ")"));
        }
        return with(options.withOptionalJars(jars));
    }

    @Override
    public ConditionAudit kinds(Finding.Kind... kinds) {
        Assert.notEmpty(kinds, "An audit needs at least one kind");
        return with(options.withKinds(Set.copyOf(List.of(kinds))));
    }

    @Override
    public ConditionAudit accept(Finding.Kind kind, String subject, String reason) {
        Assert.hasText(subject, "An acceptance needs a subject");
        Assert.hasText(reason, "An acceptance needs a reason");
        return with(options.withAcceptance(new Options.Acceptance.OfSubject(kind, subject, reason)));
    }

    @Override
    public ConditionAudit accept(String id, String reason) {
        Assert.hasText(id, "An acceptance needs an id");
        Assert.hasText(reason, "An acceptance needs a reason");
        return with(options.withAcceptance(new Options.Acceptance.OfId(id.strip(), reason)));
    }

    @Override
    public ConditionAudit baseline(Path file) {
        Assert.notNull(file, "A baseline needs a file");
        return with(options.withBaseline(file));
    }

    @Override
    public ConditionAudit failOnInconclusive() {
        return with(options.failingOnInconclusive());
    }

    @Override
    public ConditionAudit maxTrials(int trials) {
        Assert.isTrue(trials > 0, "The limit on trials must be positive");
        return with(options.withMaxTrials(trials));
    }

    @Override
    public ConditionAudit trialTimeout(Duration timeout) {
        Assert.isTrue(timeout.toMillis() > 0, "The time-out must be positive");
        return with(options.withTimeout(timeout));
    }

    @Override
    public ConditionAudit strict() {
        return with(options.strict());
    }

    @Override
    public ConditionAudit offline(String... allowed) {
        List<Address> addresses = new ArrayList<>();
        for (String entry : allowed) {
            addresses.add(Address.parse(entry)
                    .orElseThrow(() -> new InvalidTestException(
                            "offline(" + Names.quoted(entry) + ")",
                            "an entry is a host, or a host and a port, such as \"localhost:5432\".")));
        }
        return with(options.offline(addresses));
    }

    @Override
    public <T> ConditionAudit standIn(Class<T> type, Class<? extends T> implementation) {
        if (!type.isAssignableFrom(implementation) || Modifier.isAbstract(implementation.getModifiers())) {
            throw new InvalidTestException(
                    "standIn(" + type.getSimpleName() + ".class, " + implementation.getSimpleName() + ".class)",
                    "the second class must be a concrete one that is a " + type.getSimpleName() + ".");
        }
        return with(options.withStandIn(type.getName(), implementation.getName()));
    }

    @Override
    public ConditionAudit quick() {
        return with(options.quick());
    }

    /** With no shortcut in any trial. This library's own tests compare the two. */
    public ConditionAudit inReferenceMode() {
        return with(options.inReferenceMode());
    }

    @Override
    public List<Finding> advice() {
        AuditResult result = result(results());
        List<String> obstacles = new ArrayList<>(results().failures().values());
        if (!result.hasStarted()) {
            result.findings().forEach(finding -> obstacles.add(finding.explanation()));
        }
        if (!obstacles.isEmpty()) {
            throw new AssertionError(obstacles.get(0));
        }
        return List.copyOf(result.open(AuditFinding::isAdvice));
    }

    @Override
    public Stream<DynamicNode> tests() {
        List<Object> rerunKey = List.of(recipients.report().testId(), options.identity(), acceptedIds());
        Results collected =
                FailedQuickAudits.find(scenario.testClass(), rerunKey).orElseGet(this::results);
        AuditResult result = result(collected);
        if (options.isQuick() && result.status() == AuditResult.Status.FAILED) {
            FailedQuickAudits.keep(scenario.testClass(), rerunKey, collected);
        }
        Console.println(ConsoleText.of(result, scenario.testClass().getSimpleName()) + "\n"
                + recipients.report().add(result));
        return AuditTestNodes.of(result);
    }

    @Override
    public List<Finding> findings() {
        AuditResult result = result(results());
        List<Finding> open = List.copyOf(result.open(AuditFinding::counts));
        Map<String, String> problems = new LinkedHashMap<>(result.problems());
        if (!open.isEmpty()) {
            // The findings say why nothing was active.
            problems.remove(Assessment.IS_REACHED);
        }
        if (!problems.isEmpty()) {
            throw new AssertionError(Words.paragraphs(
                    String.join("\n", problems.values()),
                    open.stream().map(Finding::toString).collect(joining("\n\n"))));
        }
        if (!result.notVerified().isEmpty()) {
            String warning = "The audit is incomplete. " + result.summary() + "\n"
                    + String.join("\n", ConsoleText.notVerified(result.notVerified()));
            System.getLogger(ConditionAudit.class.getName()).log(System.Logger.Level.WARNING, warning);
        }
        return open;
    }

    private Audit with(Options changed) {
        return new Audit(scenario, recipients, changed);
    }

    private synchronized Results results() {
        if (results == null) {
            results = AuditRun.of(startingPoint(), options, acceptedIds(), recipients.observer());
        }
        return results;
    }

    /** The baseline is read each time, since an update may have changed it. */
    private AuditResult result(Results collected) {
        return baseline().map(file -> file.applyTo(collected)).orElseGet(() -> Assessment.of(collected));
    }

    private Optional<Baseline> baseline() {
        return options.baseline().map(file -> new Baseline(file, scenario.testClass()));
    }

    private List<String> acceptedIds() {
        List<String> ids = new ArrayList<>(baseline().map(Baseline::ids).orElse(List.of()));
        for (Options.Acceptance acceptance : options.acceptances()) {
            if (acceptance instanceof Options.Acceptance.OfId byId) {
                ids.add(byId.id());
            }
        }
        return ids;
    }

    private List<ClassPathEntry> entriesMatching(String pattern, String source) {
        ClassPath classPath = scenario.classPath().classPath(scenario.testClass());
        Set<ClassPathEntry> matching = new LinkedHashSet<>(classPath.jars(pattern));
        // A sibling module is on the class path as a directory, and has only its artifact's name.
        DependencyGraph.of(classPath, scenario.testClass())
                .named(pattern)
                .forEach(artifact -> matching.addAll(artifact.entries()));
        if (matching.isEmpty()) {
            throw new InvalidTestException(source, "no jar on the class path matches." + classPath.suggestJar(pattern));
        }
        Optional<String> essential =
                Essentials.removedBy(Exclusion.ofEntries(matching), classPath, scenario.testClass());
        if (essential.isPresent()) {
            throw new InvalidTestException(
                    source, "this would remove " + essential.get() + ", without which no test can run.");
        }
        return List.copyOf(matching);
    }

    /** An imports entry with no class is a finding of its own, and need not keep the rest from being audited. */
    private Scenario startingPoint() {
        if (!options.wants(Finding.Kind.REGISTRATION)) {
            return scenario;
        }
        ClassLoader loader = scenario.testClass().getClassLoader();
        return scenario.without(scenario.classesOf(Role.UNDER_TEST).stream()
                .filter(name -> loader.getResource(Names.classFile(name)) == null)
                .toList());
    }
}
