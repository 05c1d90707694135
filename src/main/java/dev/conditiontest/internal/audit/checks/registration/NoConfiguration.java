package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import java.util.Arrays;

/** A class that is used as a configuration is not annotated as one. */
public final class NoConfiguration extends Check {
    public NoConfiguration() {
        super("no-configuration", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        for (String name : code.configurations()) {
            if (code.declarations().isConfiguration(name)
                    || code.declarations().of(name).isEmpty()) {
                continue;
            }
            String ignored = ignoredMembersOf(name, code);
            boolean isListed = code.listed().contains(name);
            if (isListed || !ignored.isEmpty()) {
                reporter.report(
                        name,
                        "",
                        (isListed ? ImportsFiles.AUTO_CONFIGURATIONS + " lists " : "Spring is given ") + name
                                + ", which is no configuration class. Spring makes it a bean that no application can"
                                + " replace, and does not look at the"
                                + " classes nested in it" + (ignored.isEmpty() ? "" : ", so it never sees " + ignored)
                                + ". Annotate it with @AutoConfiguration or @Configuration, or have a configuration define it.");
            }
        }
    }

    private static String ignoredMembersOf(String name, CodeUnderTest code) {
        return MetadataCache.of(code.loader()).find(name).stream()
                .flatMap(type -> Arrays.stream(type.getMemberClassNames()))
                .filter(member -> code.declarations().isConfiguration(member)
                        && !code.configurations().contains(member))
                .map(Names::simple)
                .sorted()
                .collect(joining(" or "));
    }
}
