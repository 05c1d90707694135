package dev.conditiontest.internal.audit.checks.keys;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A condition asks for a key that is a near miss of one in the properties class or its metadata. */
public final class UnknownKey extends Check {

    public UnknownKey() {
        super("unknown-key", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        Set<String> read = seen.conditions().stream()
                .flatMap(one -> one.keys().stream())
                .map(PropertyKey::uniform)
                .collect(toSet());
        List<PropertyDefinition> unread = code.properties().all().stream()
                .filter(known -> !read.contains(PropertyKey.uniform(known.key())))
                .toList();
        for (SeenCondition one : seen.conditions()) {
            for (String key : one.keys()) {
                if (code.properties().find(key).isPresent() || key.contains("[")) {
                    continue;
                }
                Optional<String> meant = unread.stream()
                        .filter(known -> isNearMiss(key, known, code))
                        .map(PropertyDefinition::key)
                        .findFirst();
                meant.ifPresent(known -> reporter.report(new Fault(
                        one.subject().id(),
                        key,
                        new Cause.Unheeded(known),
                        one.label() + " asks for " + key
                                + ", which the starter's properties do not have. Users will set " + known
                                + ", and no condition reads that.")));
            }
        }
    }

    private static boolean isNearMiss(String key, PropertyDefinition known, CodeUnderTest code) {
        return NearNames.areNear(Names.uniformKey(key), Names.uniformKey(known.key()))
                || (hasTheSameWords(wordsOf(key), wordsOf(known.key()))
                        && !code.analysis().isUsed(known));
    }

    private static List<String> wordsOf(String key) {
        return List.of(Names.canonicalKey(key).split("[.-]", -1));
    }

    /** In another order, or with one more or less before the last. */
    private static boolean hasTheSameWords(List<String> fewer, List<String> more) {
        if (fewer.size() > more.size()) {
            return hasTheSameWords(more, fewer);
        }
        if (fewer.size() < 2 || !more.containsAll(fewer) || more.size() > fewer.size() + 1) {
            return false;
        }
        boolean endsAlike = more.get(more.size() - 1).equals(fewer.get(fewer.size() - 1));
        // "shop.enabled" and "shop.till.enabled" are a main switch and a feature's.
        boolean isAFeatureOfIt = fewer.size() == 2 && more.get(0).equals(fewer.get(0));
        return more.size() == fewer.size() || (endsAlike && !isAFeatureOfIt);
    }
}
