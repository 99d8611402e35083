package io.livegrid.options;

import io.livegrid.problem.Problem;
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

    /** The first cause that explains itself, or else the deepest. */
    public static BadStart of(Throwable failure) {
        if (failure instanceof BadStart bad) {
            return bad;
        } else if (failure instanceof Problem problem) {
            return new BadStart(problem.detail(), failure);
        } else if (failure instanceof OutOfMemoryError) {
            return new BadStart("Java ran out of memory (" + failure.getMessage() + "). Raise -Xmx.", failure);
        } else if (failure.getCause() != null) {
            return of(failure.getCause());
        }
        return new BadStart("The start failed: " + failure, failure);
    }

    /** Messages quote what the user typed, and a database URL may have been typed in the wrong place. */
    private static String withoutPasswords(String message) {
        return message.replaceAll("(:/+[^:/\\s]*):(?!password@host)\\S*@", "$1:***@")
                .replaceAll("password=[^&\\s]+", "password=***");
    }
}
