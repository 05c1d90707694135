package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.text.Secrets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What the parts of an audit have to say besides their verdicts. */
public final class Notes {

    private final Set<String> remarks = new LinkedHashSet<>();
    private final Map<String, String> gaps = new LinkedHashMap<>();

    /** Something that the summary should say. */
    public void remark(String text) {
        remarks.add(Secrets.maskPatterns(text));
    }

    /** Something could not be tried, for another reason than the limit on trials. That makes the audit incomplete. */
    public void gap(String name, String why) {
        gaps.putIfAbsent(name, why);
    }

    Set<String> remarks() {
        return remarks;
    }

    Map<String, String> gaps() {
        return gaps;
    }
}
