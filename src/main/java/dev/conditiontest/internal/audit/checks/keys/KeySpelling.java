package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.text.Names;
import java.util.Locale;

/** A condition asks for a key in a spelling from which relaxed names reach no other. */
public final class KeySpelling extends Check {

    public KeySpelling() {
        super("key-spelling", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions()) {
            for (String key : one.keys()) {
                // A variable or a system property in capitals is meant as it stands.
                boolean isMeantLiterally = key.equals(key.toUpperCase(Locale.ROOT)) || key.contains("${");
                if (!isMeantLiterally && !Names.canonicalKey(key).equals(key)) {
                    reporter.report(
                            one.subject().id(),
                            key,
                            one.label() + " asks for " + key + ". Boot finds other spellings only for a key in"
                                    + " kebab case, so it misses " + Names.canonicalKey(key)
                                    + " in a file. Have it ask for that.");
                }
            }
        }
    }
}
