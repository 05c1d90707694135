package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Factories;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** An auto-configuration is registered only where Boot 2 looked for it. */
public final class FactoriesOnly {

    private FactoriesOnly() {}

    public static void check(Trials trials) {
        List<String> listed = Stream.concat(
                        ImportCandidates.load(AutoConfiguration.class, trials.loader()).getCandidates().stream(),
                        listedBy(trials).stream())
                .toList();
        trials.code().factories().stream()
                .filter(factory -> factory.key().equals(EnableAutoConfiguration.class.getName())
                        && !listed.contains(factory.className()))
                .forEach(factory -> trials.advise(
                        Finding.Kind.REGISTRATION,
                        factory.className(),
                        factory.className() + " is registered in " + Factories.FILE
                                + " alone, which Boot 3 and later do not read for auto-configurations. Add it to "
                                + ImportsFiles.AUTO_CONFIGURATIONS + ".",
                        factory.className()));
    }

    /** What the imports files of the code under test list. */
    static List<String> listedBy(Trials trials) {
        return trials.code().files(ImportsFiles.AUTO_CONFIGURATIONS).stream()
                .flatMap(ImportsFiles::namesIn)
                .toList();
    }
}
