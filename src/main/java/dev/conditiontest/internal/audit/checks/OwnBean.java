package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;

/** Gives each {@code @ConditionalOnMissingBean} an application's own bean, which must replace the default cleanly. */
public final class OwnBean {

    private static final Finding.Kind KIND = Finding.Kind.BACK_OFF;

    /** Spring asks these for more beans, and a mock has none to give. */
    private static final List<Class<?>> INFRASTRUCTURE =
            List.of(FactoryBean.class, BeanFactoryPostProcessor.class, BeanPostProcessor.class);

    private OwnBean() {}

    public static void check(Trials trials) {
        defaults(trials).forEach(sighting -> tryOwnBean(trials, sighting));
    }

    /** The defaults that were in effect in some trial, each with its condition. */
    static List<Sighting> defaults(Trials trials) {
        return trials.sightings((subject, condition) -> subject.isActive()
                && subject.conditions().contains(condition)
                && condition.declaration().is("ConditionalOnMissingBean")
                && condition.outcome() == Outcome.MATCHED);
    }

    static boolean isActive(Run run, SubjectNode subject) {
        return run.subjects().stream().anyMatch(other -> other.id().equals(subject.id()) && other.isActive());
    }

    private static void tryOwnBean(Trials trials, Sighting sighting) {
        SubjectNode subject = sighting.subject();
        Declaration declaration = sighting.declaration();
        List<String> types = declaration.beanTypes().stream()
                .filter(type -> trials.types().load(type).isPresent())
                .toList();
        Optional<String> name = declaration.values("name").stream().findFirst().filter(unused -> types.isEmpty());
        Optional<SubjectNode> like = subject.isMethod()
                ? Optional.of(subject)
                : subject.flatten().stream()
                        .filter(member ->
                                member.isMethod() && member.methodName().equals(name))
                        .findFirst();
        // With a parameterized container the condition names the element, and an application defines the container.
        boolean isLikeTheMethod = types.isEmpty()
                || types.contains(subject.beanType())
                || declaration.values("parameterizedContainer").stream()
                        .anyMatch(container -> trials.types().isSubtype(subject.beanType(), container));
        String type = isLikeTheMethod ? like.map(SubjectNode::beanType).orElse(subject.beanType()) : types.get(0);
        String title = subject.name() + " with an own bean";
        if (types.isEmpty()
                && (like.isEmpty()
                        || (name.isEmpty()
                                && !declaration
                                        .values("value", "type", "annotation")
                                        .isEmpty()))) {
            trials.record(
                    KIND,
                    title,
                    sighting.where().trial(),
                    Verdict.inconclusive("a mock cannot stand in for what " + declaration.text() + " looks for."));
        } else if (trials.canName(type)) {
            Optional<Method> generic = like.filter(unused -> isLikeTheMethod)
                    .flatMap(trials.types()::methodOf)
                    .filter(method -> method.getGenericReturnType() instanceof ParameterizedType);
            Trial trial = sighting.where()
                    .trial()
                    .withOwnBean(
                            type,
                            name.orElse("own" + Names.simple(type)),
                            generic,
                            declaration.value("search").equals("ANCESTORS"));
            trials.attempt(
                    KIND,
                    title,
                    trial,
                    run -> run.failure().isEmpty()
                            ? judgeStart(run, subject, type)
                            : trials.judgeCrash(
                                    run, trial, sighting.where(), crash -> judgeCrash(trials, crash, subject, type)));
        }
    }

    private static Verdict judgeStart(Run run, SubjectNode subject, String type) {
        return !isActive(run, subject)
                ? Verdict.SOUND
                : Verdict.of(Fault.finding(
                        KIND,
                        subject.id(),
                        subject.name() + " does not back off for an application's own " + Names.simple(type) + ":\n\n"
                                + RunText.about(
                                        run,
                                        run.subjects().stream()
                                                .filter(other -> other.id().equals(subject.id()))
                                                .toList()),
                        subject.id() + " stays"));
    }

    private static Verdict judgeCrash(Trials trials, Crash crash, SubjectNode subject, String type) {
        Optional<BeanProblem> problem = crash.failure().beanProblem();
        if (problem.isEmpty() || isInfrastructure(trials, type)) {
            return crash.inconclusive("a mock cannot stand in for " + Names.simple(type) + ".");
        }
        if (crash.failure().missingBean().isPresent()
                && (crash.removedBean().isEmpty()
                        || FailureText.unlistedSource(crash.run()).isPresent())) {
            return crash.inconclusive("what the bean turned on needs a bean that the test does not provide.");
        }
        return (problem.get().kind() == BeanProblem.Kind.NAME_TAKEN ? Optional.of(subject.id()) : crash.culprit())
                .map(failing -> crash.fault(
                        KIND,
                        failing,
                        "With an application's own " + Names.simple(type) + " in place of " + subject.name()
                                + " the application fails to start:"))
                .orElseGet(crash::elsewhere);
    }

    private static boolean isInfrastructure(Trials trials, String type) {
        return INFRASTRUCTURE.stream().anyMatch(special -> trials.types().isSubtype(type, special.getName()))
                || MetadataCache.of(trials.loader())
                        .declarations()
                        .of(type)
                        .filter(declared -> !declared.methods().isEmpty())
                        .isPresent();
    }
}
