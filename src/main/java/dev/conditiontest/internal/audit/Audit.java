package dev.conditiontest.internal.audit;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.engine.TrialObserver;
import dev.conditiontest.internal.audit.report.AuditReport;
import dev.conditiontest.internal.audit.results.AuditTestNodes;
import dev.conditiontest.internal.audit.results.Baseline;
import dev.conditiontest.internal.audit.results.Conclusion;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Console;
import dev.conditiontest.internal.text.Names;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicNode;
import org.springframework.util.Assert;

/** The audit of one scenario. */
public final class Audit implements ConditionAudit {

    private final Scenario scenario;
    private final Recipients recipients;
    private final Options options;
    private @Nullable Conclusion conclusion;

    /** Who is told of each trial, and where {@link #tests()} reports. */
    public record Recipients(TrialObserver observer, AuditReport report) {}

    private Audit(Scenario scenario, Recipients recipients, Options options) {
        this.scenario = scenario;
        this.recipients = recipients;
        this.options = options;
    }

    public static ConditionAudit of(Scenario scenario, Recipients recipients) {
        if (scenario.classesOf(Role.UNDER_TEST).isEmpty()) {
            throw new InvalidTestException(
                    "@ConditionTest on " + scenario.testClass().getSimpleName(),
                    "it names no auto-configuration, so there is nothing to audit.");
        }
        return new Audit(scenario, recipients, new Options());
    }

    @Override
    public ConditionAudit optionalJars(String... patterns) {
        ClassPath classPath = scenario.classPath().classPath(scenario.testClass());
        List<ClassPathEntry> jars = new ArrayList<>();
        for (String pattern : patterns) {
            String source = "optionalJars(" + Names.quoted(pattern) + ")";
            // A sibling module is on the class path as a directory, and has only its artifact's name.
            List<ClassPathEntry> matching = Stream.concat(
                            classPath.jars(pattern.strip()).stream(),
                            DependencyGraph.of(classPath, scenario.testClass()).named(pattern.strip()).stream()
                                    .flatMap(artifact -> artifact.entries().stream()))
                    .distinct()
                    .toList();
            if (matching.isEmpty()) {
                throw new InvalidTestException(
                        source, "no jar on the class path matches." + classPath.suggestJar(pattern.strip()));
            }
            Essentials.removedBy(Exclusion.ofEntries(matching), classPath, scenario.testClass())
                    .ifPresent(essential -> {
                        throw new InvalidTestException(
                                source, "this would remove " + essential + ", without which no test can run.");
                    });
            jars.addAll(matching);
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
    public List<Finding> advice() {
        return conclusion().advice();
    }

    @Override
    public Stream<DynamicNode> tests() {
        Conclusion done = conclusion();
        Stream<String> faults = done.open(fault -> true).stream()
                .sorted(Comparator.comparing(fault -> !done.results().counts(fault)))
                .map(one -> (done.results().counts(one) ? "Finding, " : "Advice, ") + one.kind() + " in "
                        + one.subject() + ": "
                        + one.explanation().lines().findFirst().orElse("").replaceFirst(":$", "."));
        Console.println(Stream.of(
                        faults,
                        Stream.of("Audit in " + scenario.testClass().getSimpleName() + ": " + done.summary()),
                        done.remarks().stream(),
                        Stream.of(recipients.report().add(done)))
                .flatMap(Function.identity())
                .collect(joining("\n")));
        return AuditTestNodes.of(done);
    }

    @Override
    public List<Finding> findings() {
        return conclusion().findings();
    }

    private Audit with(Options changed) {
        return new Audit(scenario, recipients, changed);
    }

    private synchronized Conclusion conclusion() {
        if (conclusion == null) {
            conclusion = AuditRun.of(startingPoint(), options, recipients.observer());
        }
        Conclusion plain = conclusion;
        return options.baseline()
                .map(file -> new Baseline(file, scenario.testClass()).applyTo(plain))
                .orElse(plain);
    }

    /** An imports entry with no class is a finding of its own, and need not keep the rest from being audited. */
    private Scenario startingPoint() {
        return !options.wants(Finding.Kind.REGISTRATION)
                ? scenario
                : scenario.without(scenario.classesOf(Role.UNDER_TEST).stream()
                        .filter(name ->
                                scenario.testClass().getClassLoader().getResource(Names.classFile(name)) == null)
                        .toList());
    }
}
