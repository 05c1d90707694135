package dev.conditiontest.internal.audit.checks.keys;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A condition asks for a key that is a near miss of one in the properties class or its metadata. */
public final class UnknownKey extends Check {

    public UnknownKey() {
        super("unknown-key", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Set<String> read = seen.conditions().stream()
                .flatMap(SeenCondition::keys)
                .map(PropertyKey::uniform)
                .collect(toSet());
        PropertyTypes properties = seen.code().properties();
        for (SeenCondition one : seen.conditions()) {
            one.keys()
                    .filter(key -> properties.find(key).isEmpty() && !key.contains("["))
                    .forEach(key -> properties.all().stream()
                            .filter(known -> !read.contains(PropertyKey.uniform(known.key()))
                                    && (NearNames.areNear(Names.uniformKey(key), Names.uniformKey(known.key()))
                                            || (hasTheSameWords(key, known.key())
                                                    && !seen.code().usesAtAll(known))))
                            .map(PropertyTypes.Property::key)
                            .findFirst()
                            .ifPresent(known -> reporter.report(new Fault(
                                    one.subject().id(),
                                    key,
                                    new Cause.Unheeded(known),
                                    one.label() + " asks for " + key
                                            + ", which the starter's properties do not have. Users will set " + known
                                            + ", and no condition reads that."))));
        }
    }

    /** In another order, or with one more or less before the last. */
    private static boolean hasTheSameWords(String key, String known) {
        List<List<String>> words = Stream.of(key, known)
                .map(name -> List.of(Names.canonicalKey(name).split("[.-]", -1)))
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        List<String> fewer = words.get(0);
        List<String> more = words.get(1);
        return fewer.size() > 1
                && more.containsAll(fewer)
                && (more.size() == fewer.size()
                        || (more.size() == fewer.size() + 1
                                && (fewer.size() > 2 || !more.get(0).equals(fewer.get(0)))
                                && more.get(fewer.size()).equals(fewer.get(fewer.size() - 1))));
    }
}
