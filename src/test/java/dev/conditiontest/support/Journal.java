package dev.conditiontest.support;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/** A list of events that a twin and its host both see, since it lives in the JDK's system properties. */
public final class Journal {

    private static final String KEY = "conditiontest.test.journal";

    private Journal() {}

    public static void note(String event) {
        System.getProperties().merge(KEY, event, (events, next) -> events + "\n" + next);
    }

    public static List<String> drain() {
        return requireNonNullElse(System.clearProperty(KEY), "").lines().toList();
    }
}
