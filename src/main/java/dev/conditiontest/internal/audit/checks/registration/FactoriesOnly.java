package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Factories;
import java.util.ArrayList;
import java.util.List;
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
        List<String> listed = new ArrayList<>(seen.code().listed());
        listed.addAll(ImportCandidates.load(AutoConfiguration.class, seen.code().loader())
                .getCandidates());
        for (Factories factory : seen.code().factories()) {
            String name = factory.className();
            if (factory.key().equals(EnableAutoConfiguration.class.getName()) && !listed.contains(name)) {
                reporter.report(new Fault(
                        name,
                        "",
                        new Cause.Unlisted(name),
                        name + " is registered in " + Factories.FILE
                                + " alone, which Boot 3 and later do not read for auto-configurations. Add it to "
                                + ImportsFiles.AUTO_CONFIGURATIONS + "."));
            }
        }
    }
}
