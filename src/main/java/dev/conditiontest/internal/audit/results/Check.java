package dev.conditiontest.internal.audit.results;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;

/** One thing that the audit looks for. The manual, the ids and the reports take its name from here. */
public abstract class Check {
    private final String name;
    private final Finding.Kind kind;
    private final Severity severity;

    /** Whether its faults fail an audit. */
    public enum Severity {
        FINDING,
        ADVICE
    }

    protected Check(String name, Finding.Kind kind, Severity severity) {
        this.name = name;
        this.kind = kind;
        this.severity = severity;
    }

    public final String name() {
        return name;
    }

    public final Finding.Kind kind() {
        return kind;
    }

    public final Severity severity() {
        return severity;
    }

    /** Looks at what the trials have shown. It is called once, after the last change has been tried. */
    public abstract void run(Observations seen, Reporter reporter);
}
