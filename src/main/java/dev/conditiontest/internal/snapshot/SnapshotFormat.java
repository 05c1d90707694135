package dev.conditiontest.internal.snapshot;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.text.StoredFile;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A snapshot's text. Its lines sort into the basis, the beans, the outcomes and the packages. Format 2 adds the traits
 * of a bean and the packages to format 1, so one parser reads both.
 */
final class SnapshotFormat {
    static final int VERSION = 2;

    private static final String PACKAGE = "package ";

    private static final String FULL = "basis full recording";
    private static final String PARTIAL = "basis partial report, with only what Boot recorded";
    private static final String IN_PARENT = " in the parent context";
    private static final Pattern BEAN =
            Pattern.compile("bean (\\S+) is (\\S+) from (\\S+)(" + IN_PARENT + ")?((?:, [a-z ]+)*)");
    private static final Pattern OUTCOME = Pattern.compile("outcome (\\S+) ([a-z ]+)(?:, imported by (.+))?");
    private static final Pattern UNSAFE = Pattern.compile("[%\\s\\h\\v\\p{Cc}\\p{Cs}\\uFEFF]");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{4})");
    private static final Map<String, Outcome> OUTCOMES =
            Arrays.stream(Outcome.values()).collect(toMap(Words::of, Function.identity()));

    private static final Map<String, BeanFacts.Trait> TRAITS =
            Arrays.stream(BeanFacts.Trait.values()).collect(toMap(SnapshotFormat::wordsOf, Function.identity()));

    private SnapshotFormat() {}

    static String wordsOf(BeanFacts.Trait trait) {
        return trait.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    static List<String> lines(Snapshot snapshot) {
        return Stream.of(
                        Stream.of(snapshot.isFull() ? FULL : PARTIAL),
                        snapshot.scope().packages().stream().map(name -> PACKAGE + escape(name)),
                        snapshot.beans().stream().map(SnapshotFormat::line),
                        snapshot.subjects().entrySet().stream()
                                .map(subject -> line(subject.getKey(), subject.getValue())))
                .flatMap(Function.identity())
                .sorted()
                .toList();
    }

    /** The order of the lines does not matter. */
    static Snapshot parse(List<StoredFile.Line> lines, StoredFile file) throws StoredFile.Unusable {
        Set<String> bases = new HashSet<>();
        List<String> packages = new ArrayList<>();
        NavigableMap<String, Snapshot.Entry> subjects = new TreeMap<>();
        List<Snapshot.Bean> beans = new ArrayList<>();
        for (StoredFile.Line line : lines) {
            Matcher bean = BEAN.matcher(line.text());
            Matcher outcome = OUTCOME.matcher(line.text());
            if (bean.matches() && TRAITS.keySet().containsAll(traitsIn(bean))) {
                beans.add(new Snapshot.Bean(
                        unescape(bean.group(1)),
                        unescape(bean.group(2)),
                        unescape(bean.group(3)),
                        bean.group(4) != null,
                        traitsIn(bean).stream().map(TRAITS::get).collect(toSet())));
            } else if (line.text().matches(PACKAGE + "\\S+")) {
                packages.add(unescape(line.text().substring(PACKAGE.length())));
            } else if (outcome.matches() && OUTCOMES.keySet().containsAll(wordsIn(outcome))) {
                Snapshot.Entry entry = entry(outcome);
                if (!subjects.computeIfAbsent(unescape(outcome.group(1)), id -> entry)
                        .outcomes()
                        .equals(entry.outcomes())) {
                    throw file.damaged(
                            line.number(), "an earlier line gives " + outcome.group(1) + " another outcome.");
                }
            } else if (line.text().equals(FULL) || line.text().equals(PARTIAL)) {
                bases.add(line.text());
            } else {
                throw file.damaged(line.number(), "it is no basis, bean, outcome or package.");
            }
        }
        if (bases.size() != 1) {
            throw file.damaged(lines.get(0).number(), "the file needs exactly one line that starts with \"basis\".");
        }
        beans.sort(Snapshot.Bean.ORDER);
        return new Snapshot(bases.contains(FULL), Scope.of(packages), subjects, beans);
    }

    private static List<String> traitsIn(Matcher bean) {
        return Stream.of(bean.group(5).split(", ", -1))
                .filter(words -> !words.isEmpty())
                .toList();
    }

    private static List<String> wordsIn(Matcher outcome) {
        return List.of(outcome.group(2).split(" and ", -1));
    }

    private static Snapshot.Entry entry(Matcher outcome) {
        return new Snapshot.Entry(
                wordsIn(outcome).stream().map(OUTCOMES::get).collect(toSet()),
                Stream.ofNullable(outcome.group(3))
                        .flatMap(names -> Stream.of(names.split(" ", -1)))
                        .map(SnapshotFormat::unescape)
                        .collect(toCollection(TreeSet::new)));
    }

    private static String line(Snapshot.Bean bean) {
        return "bean " + escape(bean.name()) + " is " + escape(bean.type()) + " from " + escape(bean.definer())
                + (bean.inParent() ? IN_PARENT : "") + (bean.traits().isEmpty() ? "" : ", " + bean.traitWords());
    }

    private static String line(String id, Snapshot.Entry entry) {
        return "outcome " + escape(id) + " " + entry.words()
                + (entry.importers().isEmpty()
                        ? ""
                        : entry.importers().stream()
                                .map(SnapshotFormat::escape)
                                .collect(joining(" ", ", imported by ", "")));
    }

    /** A name stays one word on one line. */
    static String escape(String name) {
        return name.isEmpty()
                ? "%"
                : UNSAFE.matcher(name)
                        .replaceAll(
                                found -> "%%%04X".formatted((int) found.group().charAt(0)));
    }

    private static String unescape(String word) {
        return word.equals("%")
                ? ""
                : ESCAPE.matcher(word)
                        .replaceAll(found ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(found.group(1), 16))));
    }
}
