package dev.conditiontest.internal.model;

/** Why a class is at the top of a run. */
public enum Role {
    UNDER_TEST,
    SUPPORTING,
    USER,
    /** Registered in some other way, such as on the runner. */
    OTHER
}
