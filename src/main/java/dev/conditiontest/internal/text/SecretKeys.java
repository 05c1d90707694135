package dev.conditiontest.internal.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Tells the keys whose values are secret, in any spelling. */
final class SecretKeys {

    private static final Pattern ANYWHERE = Pattern.compile(
            "passw(or)?d|passphrase|passcode|pwd|secret|token|credential|authorization|(api|access|private|signing)key");
    private static final Pattern AT_THE_END = Pattern.compile("(?<!mon|don|tur|hoc|joc|whis|hot)keys?\\d*$");
    private static final Pattern LAST_WORD = Pattern.compile("((^|[-_.])(?i:pass|pw|pin|psk|salt|sig|signature|jwt)"
            + "|[a-z](Pass|Pw|Pin|Psk|Salt|Signature|Jwt))(\\[\\d+]|_\\d+_?)?$");

    // Every report asks about each of the machine's variables.
    private static final Map<String, Boolean> KNOWN = new ConcurrentHashMap<>();
    private static final int MOST_KNOWN = 10_000;

    private SecretKeys() {}

    static boolean isSecret(String key) {
        if (KNOWN.size() > MOST_KNOWN) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(key, SecretKeys::judge);
    }

    private static boolean judge(String key) {
        String uniform = Names.uniformKey(key);
        return ANYWHERE.matcher(uniform).find()
                || AT_THE_END.matcher(uniform).find()
                || LAST_WORD.matcher(key).find();
    }
}
