package dev.conditiontest.internal.audit.isolation;

/** What one trial may contact. */
public enum NetworkAccess {
    /** Anything. What it contacts is then allowed to offline trials too. */
    AS_THE_TEST,
    /** Anything, but it is noted. */
    OPEN,
    /** Only what the unchanged test contacted, and what the user has listed. */
    OFFLINE
}
