package dev.conditiontest.internal.twin;

/** A value has no faithful equivalent in the isolated loader. The message says why, as a clause. */
public final class CannotCarry extends RuntimeException {

    private static final long serialVersionUID = 1;

    CannotCarry(String why) {
        super(why);
    }
}
