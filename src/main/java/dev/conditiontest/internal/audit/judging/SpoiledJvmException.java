package dev.conditiontest.internal.audit.judging;

/**
 * A trial has left something behind that keeps even the unchanged test from starting, so later trials would prove
 * nothing.
 */
public final class SpoiledJvmException extends RuntimeException {

    private static final long serialVersionUID = 1;

    SpoiledJvmException(String message) {
        super(message);
    }
}
