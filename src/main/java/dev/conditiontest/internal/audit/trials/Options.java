package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.text.Names;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** How a user has set the audit up. */
public record Options(
        List<ClassPathEntry> optionalJars,
        Set<Finding.Kind> kinds,
        List<Acceptance> acceptances,
        int maxTrials,
        Duration timeout) {

    public static final Options DEFAULT =
            new Options(List.of(), Set.of(Finding.Kind.values()), List.of(), 500, Duration.ofSeconds(30));

    public record Acceptance(Finding.Kind kind, String subject, String reason) {

        boolean covers(Finding finding) {
            return finding.kind() == kind
                    && ("." + Names.canonical(finding.subject())).endsWith("." + Names.canonical(subject));
        }
    }
}
