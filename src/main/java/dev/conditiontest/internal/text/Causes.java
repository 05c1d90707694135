package dev.conditiontest.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Walks the causes of an exception. */
public final class Causes {

    private Causes() {}

    /** The exception and its causes, outermost first. */
    public static List<Throwable> chain(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable cause = failure; cause != null && !chain.contains(cause); cause = cause.getCause()) {
            chain.add(cause);
        }
        return chain;
    }

    public static Throwable root(Throwable failure) {
        List<Throwable> chain = chain(failure);
        return chain.get(chain.size() - 1);
    }

    public static String describe(Throwable failure) {
        String type = Names.simple(failure.getClass().getName());
        return failure.getMessage() == null ? type : type + ": " + failure.getMessage();
    }
}
