package io.livegrid.table;

/** Text that is no value of the type that was asked for. The message says what would be. */
public final class InvalidValueException extends RuntimeException {
    public InvalidValueException(String expected) {
        super(expected, null, false, false);
    }
}
