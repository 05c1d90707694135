package dev.conditiontest.internal.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What is stored of a run.
 *
 * @param isFull false if only Boot's own report was at hand
 * @param subjects by their ids
 */
record Snapshot(boolean isFull, Scope scope, NavigableMap<String, Entry> subjects, List<Bean> beans) {
    static final String UNNAMED = "(unnamed)";
    static final String TEST = "(test)";
    static final String REGISTRAR = "(registrar)";
    static final String SINGLETON = "(singleton)";

    /** A counter, a hash code, a time or a UUID. */
    private static final Pattern GENERATED = Pattern.compile(
            "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|(?<=[#@])\\p{XDigit}+$|(?=[a-f]*\\d)[a-f\\d]{6,}");

    /**
     * A configuration or a bean method.
     *
     * @param outcomes several only for overloads that differ
     * @param importers the classes that bring it in. They explain a difference, and never are one.
     */
    record Entry(Set<Outcome> outcomes, NavigableSet<String> importers) {
        boolean isActive() {
            return outcomes.contains(Outcome.MATCHED) || outcomes.contains(Outcome.UNCHECKED);
        }

        String words() {
            return outcomes.stream().sorted().map(Words::of).collect(joining(" and "));
        }
    }

    /** The definer is a subject's id, or a word in parentheses. */
    record Bean(String name, String type, String definer, boolean inParent, Set<BeanFacts.Trait> traits) {
        static final Comparator<Bean> ORDER = Comparator.comparing(Bean::name)
                .thenComparing(Bean::type)
                .thenComparing(Bean::definer)
                .thenComparing(Bean::inParent)
                .thenComparing(Bean::traitWords);

        static Bean of(BeanFacts bean, Secrets secrets) {
            return new Bean(nameOf(bean, secrets), bean.type(), definerOf(bean), bean.inParent(), bean.traits());
        }

        String traitWords() {
            return traits.stream().sorted().map(SnapshotFormat::wordsOf).collect(joining(", "));
        }

        /** What makes it the same bean in another run. */
        String key() {
            return name.equals(UNNAMED) ? UNNAMED + type : name;
        }

        String shortName() {
            return name.equals(UNNAMED) ? Names.withoutPackage(type) : name;
        }
    }

    static Snapshot of(Run run, Scope scope) {
        NavigableMap<String, Entry> subjects = new TreeMap<>();
        List<SubjectNode> all = run.subjects().stream()
                .filter(subject -> scope.hasClass(subject.className()))
                .toList();
        all.forEach(subject -> subjects.computeIfAbsent(
                        subject.id(), id -> new Entry(EnumSet.noneOf(Outcome.class), new TreeSet<>()))
                .outcomes()
                .add(subject.outcome()));
        for (SubjectNode parent : all) {
            parent.members().stream()
                    .filter(member -> subjects.containsKey(member.id()))
                    .filter(member -> !enclosing(member.id()).equals(Optional.of(parent.id())))
                    .forEach(member -> requireNonNull(subjects.get(member.id()))
                            .importers()
                            .add(parent.id()));
        }
        return new Snapshot(
                run.fullyRecorded(),
                scope,
                subjects,
                run.beans().stream()
                        .filter(bean -> !bean.isPlumbing() && scope.hasBean(bean))
                        .map(bean -> Bean.of(bean, run.secrets()))
                        .sorted(Bean.ORDER)
                        .toList());
    }

    boolean isSameAs(Snapshot other) {
        return isFull == other.isFull
                && beans.equals(other.beans)
                && subjects.keySet().equals(other.subjects.keySet())
                && subjects.keySet().stream().allMatch(id -> outcomesOf(id).equals(other.outcomesOf(id)));
    }

    /** None for a subject that is not in the run. */
    Set<Outcome> outcomesOf(String id) {
        return Optional.ofNullable(subjects.get(id)).map(Entry::outcomes).orElse(Set.of());
    }

    boolean isActive(String id) {
        return Optional.ofNullable(subjects.get(id)).filter(Entry::isActive).isPresent();
    }

    /** The classes that enclose or import the subject. */
    Stream<String> parentsOf(String id) {
        return Stream.ofNullable(subjects.get(id))
                .flatMap(entry -> Stream.concat(
                        enclosing(id).filter(subjects::containsKey).stream(), entry.importers().stream()));
    }

    static Optional<String> enclosing(String id) {
        int end = id.contains("#") ? id.indexOf('#') : id.lastIndexOf('$');
        return end < 0 ? Optional.empty() : Optional.of(id.substring(0, end));
    }

    private static String nameOf(BeanFacts bean, Secrets secrets) {
        // The name of a bean method's bean stands in the source code, so it is neither generated nor secret.
        if (!bean.method().isEmpty()) {
            return bean.name();
        }
        String canonical = Names.canonical(bean.name());
        // Spring makes such a name from the class's.
        if (Stream.concat(Stream.of(bean.type()), bean.types().stream())
                .anyMatch(type -> type.contains(".") && canonical.contains(Names.canonical(type)))) {
            return UNNAMED;
        }
        return GENERATED.matcher(secrets.maskUnlikeWords(bean.name())).replaceAll("*");
    }

    private static String definerOf(BeanFacts bean) {
        if (!bean.owner().isEmpty()) {
            return bean.subjectId();
        }
        return switch (bean.definer()) {
            case TEST -> TEST;
            case SINGLETON -> SINGLETON;
            default -> REGISTRAR;
        };
    }
}
