package io.livegrid.sql.connect;

import io.livegrid.problem.Problem;

/** A statement failed in a way that suggests that its table was altered after its definition was read. */
public final class StaleTableException extends RuntimeException {
    StaleTableException(String message) {
        super(message, null, false, false);
    }

    /** The error to report if a retry with a fresh definition fails too. */
    public Problem permanent() {
        return Failures.permanent(String.valueOf(getMessage()));
    }
}
