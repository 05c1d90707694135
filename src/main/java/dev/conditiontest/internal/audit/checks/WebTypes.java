package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/** Tries the other types of application that the class path allows. */
public final class WebTypes implements Runnable {

    private static final Finding.Kind KIND = Finding.Kind.WEB_TYPE;

    private final Trials trials;
    private final ClassLoader loader;

    public WebTypes(Trials trials) {
        this.trials = trials;
        this.loader = trials.testClass().getClassLoader();
    }

    static String annotationFor(WebType type) {
        return "@WithWebApplication(WebApplicationType." + type + ")";
    }

    @Override
    public void run() {
        Trial own = trials.baseline().situation();
        for (WebType type : WebType.values()) {
            if (type != own.scenario().platform().webType().orElse(null)
                    && type.missingClass(trials.testClass(), own.scenario().classPath())
                            .isEmpty()) {
                trials.attempt(
                        KIND,
                        "in a " + describe(type),
                        own.with(scenario -> scenario.withWebType(type), annotationFor(type)),
                        Crash.judge(trials, crash -> judge(crash, type)));
            }
        }
    }

    private Verdict judge(Crash crash, WebType type) {
        Optional<String> culprit = crash.culprit();
        if (culprit.isEmpty()) {
            return crash.elsewhere();
        }
        if (crash.lacksSetting()) {
            return crash.inconclusive("what this type of application turned on lacks a setting.");
        }
        Optional<StartupFailure.BeanProblem> missing = crash.failure().missingBean();
        if (missing.isPresent()) {
            Optional<String> provider = unlistedProvider(missing.get(), type, crash.run());
            if (provider.isPresent()) {
                return crash.inconclusive("an application may get the bean from " + provider.get()
                        + ". Add that with @WithAutoConfiguration.");
            }
        }
        return crash.fault(
                KIND,
                culprit.get(),
                "A " + describe(type) + " fails to start. " + Names.withoutPackage(culprit.get())
                        + " may lack a @ConditionalOnWebApplication of the right type:");
    }

    /** A test lists the auto-configurations for its own web type. An application has those for the others too. */
    private Optional<String> unlistedProvider(StartupFailure.BeanProblem missing, WebType type, Run run) {
        Declarations declarations = MetadataCache.of(loader).declarations();
        List<String> unlisted = ImportCandidates.load(AutoConfiguration.class, loader).getCandidates().stream()
                .filter(name -> run.rootOf(name).isEmpty())
                .toList();
        Run declared = RunReader.declared(unlisted, loader);
        return declared.subjects().stream()
                .filter(subject -> subject.methodName().equals(Optional.of(missing.name()))
                        || (subject.isMethod() && Subtypes.isSubtype(subject.beanType(), missing.type(), loader))
                        || (!subject.isMethod()
                                && declarations
                                        .of(subject.className())
                                        .filter(it -> it.propertiesTypes().contains(missing.type()))
                                        .isPresent()))
                .map(declared::pathTo)
                .filter(path -> path.stream()
                        .flatMap(subject -> subject.conditions().stream())
                        .allMatch(condition -> mayMatch(condition.declaration(), type)))
                .map(path -> path.get(0).className())
                .findFirst();
    }

    private boolean mayMatch(Declaration declaration, WebType type) {
        if (declaration.is("ConditionalOnWebApplication")) {
            return type != WebType.NONE && List.of("ANY", type.name()).contains(declaration.value("type"));
        }
        if (declaration.is("ConditionalOnNotWebApplication")) {
            return type == WebType.NONE;
        }
        return !declaration.is("ConditionalOnClass")
                || declaration.values("value", "name").stream()
                        .allMatch(name -> loader.getResource(Names.classFile(name)) != null);
    }

    private static String describe(WebType type) {
        return (type == WebType.NONE ? "non-web" : type.name().toLowerCase(Locale.ROOT)) + " application";
    }
}
