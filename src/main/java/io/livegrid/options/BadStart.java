package io.livegrid.options;

/** Why the server cannot start. The message is all that the user sees: it names the cause and the fix. */
public final class BadStart extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadStart(String message) {
        super(message);
    }

    public BadStart(String message, Throwable cause) {
        super(message, cause);
    }
}
