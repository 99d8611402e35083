package io.livegrid.options;

import org.jspecify.annotations.Nullable;

/** Why the server cannot start. The message is all that the user sees: one line with the cause and the fix. */
public final class BadStart extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadStart(String message) {
        this(message, null);
    }

    public BadStart(String message, @Nullable Throwable cause) {
        super(withoutPasswords(message).strip().replaceAll("\\s*\\R\\s*", " "), cause);
    }

    /** Messages quote what the user typed, and a database URL may have been typed in the wrong place. */
    private static String withoutPasswords(String message) {
        return message.replaceAll("(:/+[^:/\\s]*):(?!password@host)\\S*@", "$1:***@")
                .replaceAll("password=[^&\\s]+", "password=***");
    }
}
