package dev.conditiontest.internal.model;

/** Why a class is at the top of a run. */
public enum Role {
    UNDER_TEST,
    /** The main class of an application under test. It is registered as a user's class is. */
    APPLICATION,
    SUPPORTING,
    USER,
    /** Registered in some other way, such as on the runner. */
    OTHER;

    public boolean isUnderTest() {
        return this == UNDER_TEST || this == APPLICATION;
    }
}
