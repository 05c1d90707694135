package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;

/** The imports file lists a class that is no configuration. */
public final class NoConfiguration {

    private NoConfiguration() {}

    public static void check(Trials trials) {
        Declarations declarations = MetadataCache.of(trials.loader()).declarations();
        FactoriesOnly.listedBy(trials).stream()
                .filter(name -> trials.code().configurations().contains(name)
                        && declarations.of(name).isPresent()
                        && !declarations.isConfiguration(name))
                .forEach(name -> trials.advise(
                        Finding.Kind.REGISTRATION,
                        name,
                        ImportsFiles.AUTO_CONFIGURATIONS + " lists " + name + ", which is no configuration class."
                                + " Spring makes it a bean that no"
                                + " application can replace, and does not"
                                + " look at the classes nested in it."
                                + " Annotate it with @AutoConfiguration,"
                                + " or have one define it.",
                        name + " is no configuration"));
    }
}
