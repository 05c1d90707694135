package dev.conditiontest.internal.audit.checks;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.CodeUnderTest;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ClassUtils;

/** Gives each {@code @ConditionalOnMissingBean} an application's own bean. */
public final class OwnBean implements Runnable {

    private static final Finding.Kind KIND = Finding.Kind.BACK_OFF;

    /** Spring asks these for more beans, and a mock has none to give. */
    private static final List<Class<?>> INFRASTRUCTURE =
            List.of(FactoryBean.class, BeanFactoryPostProcessor.class, BeanPostProcessor.class);

    private final Trials trials;
    private final ClassLoader loader;

    public OwnBean(Trials trials) {
        this.trials = trials;
        this.loader = trials.testClass().getClassLoader();
    }

    @Override
    public void run() {
        trials.sightings((subject, condition) -> subject.isActive()
                        && subject.conditions().contains(condition)
                        && condition.declaration().is("ConditionalOnMissingBean")
                        && condition.outcome() == Outcome.MATCHED)
                .forEach(sighting -> {
                    tryOwnBean(sighting);
                    tryInjectedTypes(sighting);
                });
    }

    private void tryOwnBean(Trials.Sighting sighting) {
        SubjectNode subject = sighting.subject();
        Declaration declaration = sighting.condition().declaration();
        List<String> types = declaration.values("value", "type").stream()
                .filter(type -> ClassUtils.isPresent(type, loader))
                .toList();
        Optional<String> name = declaration.values("name").stream().findFirst().filter(unused -> types.isEmpty());
        Optional<SubjectNode> like = subject.isMethod()
                ? Optional.of(subject)
                : subject.flatten().stream()
                        .filter(member ->
                                member.isMethod() && member.methodName().equals(name))
                        .findFirst();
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
                    sighting.where().situation(),
                    Verdict.inconclusive("a mock cannot stand in for what " + declaration.text() + " looks for."));
            return;
        }
        String type = types.isEmpty() || types.contains(subject.beanType())
                ? like.map(SubjectNode::beanType).orElse(subject.beanType())
                : types.get(0);
        Trial situation = withOwnBean(sighting, type, name, like.filter(method -> types.isEmpty()));
        trials.attempt(KIND, title, situation, run -> judge(run, sighting, type));
    }

    /**
     * The condition is too narrow if the default is injected under a type that an own bean can have without matching
     * it.
     */
    private void tryInjectedTypes(Trials.Sighting sighting) {
        Run before = sighting.where().run();
        SubjectNode subject = sighting.subject();
        List<String> wanted = sighting.condition().search().map(BeanSearch::types).orElse(List.of()).stream()
                .map(type -> type.replaceFirst("<.*", ""))
                .toList();
        CodeUnderTest code = new CodeUnderTest(before, trials.testClass());
        Map<String, BeanFacts> consumers = new LinkedHashMap<>();
        for (BeanFacts bean : before.beans()) {
            if (subject.id().equals(bean.owner() + "#" + bean.method())
                    && wanted.stream().anyMatch(bean.types()::contains)) {
                before.beans().stream()
                        .filter(consumer -> consumer.injectedAs().containsKey(bean.name())
                                && code.subjectOf(consumer).isPresent())
                        .forEach(consumer -> consumers.putIfAbsent(
                                requireNonNull(consumer.injectedAs().get(bean.name())), consumer));
            }
        }
        consumers.forEach((injected, consumer) -> {
            boolean onlyOne = before.beans().stream()
                            .filter(bean -> bean.types().contains(injected))
                            .count()
                    == 1;
            if (onlyOne && wanted.stream().noneMatch(type -> Subtypes.isSubtype(injected, type, loader))) {
                trials.attempt(
                        KIND,
                        subject.name() + " with an own " + Names.simple(injected),
                        withOwnBean(sighting, injected, Optional.empty(), Optional.empty()),
                        run -> !isActive(run, subject)
                                ? Verdict.SOUND
                                : Verdict.fault(
                                        KIND,
                                        subject.id(),
                                        subject.name() + " backs off only for a "
                                                + Names.simple(wanted.get(0)) + ", but " + consumer.source()
                                                + " injects it as a " + Names.canonical(injected)
                                                + ". An application's own " + Names.simple(injected)
                                                + " does not replace it, and "
                                                + (run.failure().isPresent()
                                                        ? "the context fails:\n\n" + FailureText.of(run)
                                                        : "there are two.")
                                                + "\n\nUse @ConditionalOnMissingBean(" + Names.simple(injected)
                                                + ".class).",
                                        subject.id() + " narrow"));
            }
        });
    }

    private Trial withOwnBean(
            Trials.Sighting sighting, String type, Optional<String> name, Optional<SubjectNode> like) {
        boolean inParent = sighting.condition().declaration().value("search").equals("ANCESTORS");
        boolean mock = !type.equals(String.class.getName());
        Optional<SubjectNode> generic = like.filter(method -> mock);
        BeanSpec bean = new BeanSpec(
                name.orElse("own" + Names.simple(type)),
                type,
                mock ? BeanSpec.Making.MOCK : BeanSpec.Making.CONSTRUCTOR,
                generic.map(SubjectNode::declaringClass).orElse(""),
                generic.flatMap(SubjectNode::methodName).orElse(""),
                false,
                inParent,
                Trial.SOURCE);
        return sighting.where()
                .situation()
                .with(
                        scenario -> scenario.withBean(bean),
                        "@WithBean(value = " + Names.canonical(type) + ".class, name = " + Names.quoted(bean.name())
                                + (mock ? ", mock = true" : "") + (inParent ? ", inParent = true" : "") + ")");
    }

    private Verdict judge(Run run, Trials.Sighting sighting, String type) {
        SubjectNode subject = sighting.subject();
        String own = "an application's own " + Names.simple(type);
        if (run.failure().isEmpty()) {
            return !isActive(run, subject)
                    ? Verdict.SOUND
                    : Verdict.fault(
                            KIND,
                            subject.id(),
                            subject.name() + " does not back off for " + own + ":\n\n"
                                    + RunText.about(
                                            run,
                                            run.subjects().stream()
                                                    .filter(other -> other.id().equals(subject.id()))
                                                    .toList()),
                            subject.id());
        }
        Crash crash = new Crash(run, trials.testClass());
        Optional<BeanProblem> problem = crash.failure().beanProblem();
        if (problem.isEmpty() || isInfrastructure(type)) {
            return crash.inconclusive("a mock cannot stand in for " + Names.simple(type) + ".");
        }
        if (crash.failure().missingBean().isPresent()
                && crash.removedBean(sighting.where().run()).isEmpty()) {
            return crash.inconclusive("what the bean turned on needs a bean that the test does not provide.");
        }
        Optional<String> culprit =
                problem.get().kind() == BeanProblem.Kind.NAME_TAKEN ? Optional.of(subject.id()) : crash.culprit();
        return culprit.map(failing -> crash.fault(
                        KIND,
                        failing,
                        "With " + own + " in place of " + subject.name() + " the application fails to start:"))
                .orElseGet(crash::elsewhere);
    }

    private boolean isInfrastructure(String type) {
        return INFRASTRUCTURE.stream().anyMatch(special -> Subtypes.isSubtype(type, special.getName(), loader))
                || MetadataCache.of(loader)
                        .declarations()
                        .of(type)
                        .filter(declared -> !declared.methods().isEmpty())
                        .isPresent();
    }

    private static boolean isActive(Run run, SubjectNode subject) {
        return run.subjects().stream().anyMatch(other -> other.id().equals(subject.id()) && other.isActive());
    }
}
