package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Factories;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** An auto-configuration is registered only where Boot 2 looked for it. */
public final class FactoriesOnly extends Check {

    public FactoriesOnly() {
        super("factories-only", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        List<String> listed = Stream.concat(
                        ImportCandidates.load(
                                AutoConfiguration.class, seen.code().loader())
                                .getCandidates()
                                .stream(),
                        seen.code().listed().stream())
                .toList();
        seen.code().factories().stream()
                .filter(factory -> factory.key().equals(EnableAutoConfiguration.class.getName())
                        && !listed.contains(factory.className()))
                .forEach(factory -> reporter.report(new Fault(
                        factory.className(),
                        "",
                        new Cause.Unlisted(factory.className()),
                        factory.className() + " is registered in " + Factories.FILE
                                + " alone, which Boot 3 and later do not read for auto-configurations. Add it to "
                                + ImportsFiles.AUTO_CONFIGURATIONS + ".")));
    }
}
