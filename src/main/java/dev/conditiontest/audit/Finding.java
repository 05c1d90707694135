package dev.conditiontest.audit;

import java.util.Locale;

/**
 * A fault that the audit found. One cause gives one finding, however many trials ran into it.
 *
 * @since 0.1.0
 */
public interface Finding {

    /** The kind of fault. */
    Kind kind();

    /**
     * The name of the check that found it, in kebab case, such as {@code missing-dependency}.
     *
     * @since 0.3.0
     */
    default String check() {
        return kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * One line that identifies this fault: the check, the subject and what triggers it. It has no line number, version,
     * path or secret, and stays the same from run to run.
     *
     * @since 0.3.0
     */
    default String id() {
        return check() + " " + subject();
    }

    /** The binary name of the class at fault, with {@code #method} after it for a bean method. */
    String subject();

    /** The explanation, with the annotations that reproduce the fault. */
    String message();

    /** The kinds of fault. {@link ConditionAudit#kinds} limits an audit to some of them. */
    enum Kind {
        /** The code under test crashes when an optional jar is absent. */
        MISSING_DEPENDENCY,
        /** A bean needs something that a property or a profile removes. */
        TOGGLE,
        /** An application's own bean does not replace the default cleanly. */
        BACK_OFF,
        /** The code under test crashes in one type of application. */
        WEB_TYPE,
        /** A bean condition runs, or can run, before the bean that it looks for is defined. */
        ORDER,
        /** A condition never runs. */
        PHASE,
        /** The imports file lacks an auto-configuration, or lists a class that does not exist. */
        REGISTRATION
    }
}
