package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Optional;
import java.util.Set;

/** Says how a bean condition can come to see a bean that was defined after it ran. Following it must do that. */
final class OrderAdvice {

    private final Run run;
    private final SubjectNode subject;
    private final ConditionNode condition;
    private final BeanFacts bean;

    OrderAdvice(Run run, SubjectNode subject, ConditionNode condition, BeanFacts bean) {
        this.run = run;
        this.subject = subject;
        this.condition = condition;
        this.bean = bean;
    }

    String text() {
        Optional<Root> consumer = run.rootOf(subject.className());
        Optional<Root> provider = run.rootOf(bean.owner());
        if (!run.isOwnCode(subject.className()) && consumer.isPresent()) {
            return forLibrary(consumer.get(), provider);
        }
        if (condition.outcome() == Outcome.MATCHED
                && condition.declaration().is("ConditionalOnMissingBean")
                && run.isFallback(bean)) {
            return "but that bean is a fallback, which would always win if it came first. Keep the order, and have its"
                    + " @ConditionalOnMissingBean name a type that both beans have";
        }
        if (bean.owner().equals(subject.className()) && !bean.method().isEmpty()) {
            return "declare #" + bean.method() + " before "
                    + subject.methodName().map(name -> "#" + name).orElse("it");
        }
        if (provider.isEmpty() || consumer.isEmpty()) {
            return "define it in a configuration that is processed before " + Names.withoutPackage(subject.className());
        }
        return nameOf(provider.get()).equals(nameOf(consumer.get()))
                ? withinOneRoot(consumer.get())
                : between(consumer.get(), provider.get());
    }

    /** The condition is a library's, so only the bean can move. */
    private String forLibrary(Root consumer, Optional<Root> provider) {
        String library = consumer.subject().name();
        if (provider.isEmpty() || !provider.get().isAutoConfiguration()) {
            return "define it in a configuration that is processed before " + library;
        }
        String before = run.lookups().isAccessible(nameOf(consumer), nameOf(provider.get()))
                ? "before = " + library + ".class"
                : "beforeName = " + Names.quoted(nameOf(consumer));
        String own = provider.get().subject().name();
        if (run.lookups().isDeclaredBefore(nameOf(consumer), nameOf(provider.get()))) {
            return own + " is declared to come after " + library + ", so move the bean into an @AutoConfiguration("
                    + before + ")";
        }
        return "declare @AutoConfiguration(" + before + ") on " + own;
    }

    private String withinOneRoot(Root root) {
        return "a class's methods come after its nested and imported classes, and before its registrars and"
                + " configuration properties. Move "
                + (bean.method().isEmpty() ? "what defines '" + bean.name() + "'" : "#" + bean.method())
                + " into an auto-configuration of its own, and have "
                + root.subject().name() + " come after that";
    }

    private String between(Root consumer, Root provider) {
        String first = consumer.subject().name();
        String second = provider.subject().name();
        if (!provider.isAutoConfiguration()) {
            return "have " + second + " processed first, or make " + first + " an auto-configuration";
        }
        if (!consumer.isAutoConfiguration()) {
            return "auto-configurations come after user configurations, so make " + first + " an "
                    + after(consumer, provider);
        }
        if (run.lookups().isDeclaredBefore(nameOf(provider), nameOf(consumer))) {
            return "the order is declared, but Spring judged " + first + " early, on reaching "
                    + sharedImports(consumer)
                    + ". Import that in one place only, or move the condition to the bean methods";
        }
        boolean isDeclared = run.lookups().isDeclaredBefore(nameOf(consumer), nameOf(provider));
        if (isDeclared && condition.outcome() == Outcome.MATCHED) {
            return first + " is declared to come before " + second + ", so there are both beans";
        }
        if (isDeclared || needsBeansOf(consumer)) {
            return second + (isDeclared ? " is declared to come after " : " in turn looks for a bean of ") + first
                    + ", so move "
                    + (subject.className().equals(nameOf(consumer)) && !subject.isMethod()
                            ? "what needs the bean, with the condition,"
                            : subject.name())
                    + " into a third auto-configuration that comes after both";
        }
        return "declare " + after(consumer, provider);
    }

    private String after(Root consumer, Root provider) {
        return run.lookups().isAccessible(nameOf(provider), nameOf(consumer))
                ? "@AutoConfiguration(after = " + provider.subject().name() + ".class)"
                : "@AutoConfiguration(afterName = " + Names.quoted(nameOf(provider)) + ")";
    }

    private boolean needsBeansOf(Root consumer) {
        return run.conditionsGuarding(bean.subjectId())
                .filter(guard -> guard.outcome() == Outcome.MATCHED)
                .flatMap(guard -> guard.foundBeans().stream())
                .anyMatch(found -> run.rootOf(found.owner())
                        .filter(root -> nameOf(root).equals(nameOf(consumer)))
                        .isPresent());
    }

    private String sharedImports(Root consumer) {
        Set<String> others = run.roots().stream()
                .filter(root -> !nameOf(root).equals(nameOf(consumer)))
                .flatMap(root -> root.subject().flatten().stream())
                .map(SubjectNode::className)
                .collect(toSet());
        return consumer.subject().flatten().stream()
                .filter(member -> others.contains(member.className()))
                .findFirst()
                .map(shared ->
                        Names.withoutPackage(shared.className()) + ", which an earlier configuration imports too")
                .orElse("an import or a scan of it");
    }

    private static String nameOf(Root root) {
        return root.subject().className();
    }
}
