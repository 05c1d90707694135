package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.text.Names;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** How a user has set the audit up. */
public record Options(
        List<ClassPathEntry> optionalJars,
        Set<Finding.Kind> kinds,
        List<Acceptance> acceptances,
        int maxTrials,
        Duration timeout,
        boolean isStrict) {

    public static final Options DEFAULT =
            new Options(List.of(), Set.of(Finding.Kind.values()), List.of(), 500, Duration.ofSeconds(30), false);

    /** A finding that the user knows of. */
    public record Acceptance(Finding.Kind kind, String subject, String reason) {

        boolean covers(Finding finding) {
            return finding.kind() == kind
                    && ("." + Names.canonical(finding.subject())).endsWith("." + Names.canonical(subject));
        }
    }

    public Options withOptionalJars(List<ClassPathEntry> more) {
        return new Options(
                Stream.concat(optionalJars.stream(), more.stream()).toList(),
                kinds,
                acceptances,
                maxTrials,
                timeout,
                isStrict);
    }

    public Options withKinds(Set<Finding.Kind> only) {
        return new Options(optionalJars, only, acceptances, maxTrials, timeout, isStrict);
    }

    public Options withAcceptance(Acceptance more) {
        return new Options(
                optionalJars,
                kinds,
                Stream.concat(acceptances.stream(), Stream.of(more)).toList(),
                maxTrials,
                timeout,
                isStrict);
    }

    public Options withMaxTrials(int limit) {
        return new Options(optionalJars, kinds, acceptances, limit, timeout, isStrict);
    }

    public Options withTimeout(Duration limit) {
        return new Options(optionalJars, kinds, acceptances, maxTrials, limit, isStrict);
    }

    public Options strict() {
        return new Options(optionalJars, kinds, acceptances, maxTrials, timeout, true);
    }
}
