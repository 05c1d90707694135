package dev.conditiontest.internal.twin;

/** A value has no faithful equivalent in the isolated loader. The message says why, as a clause. */
public final class NotCopyableException extends RuntimeException {

    private static final long serialVersionUID = 1;

    NotCopyableException(String why) {
        super(why);
    }
}
