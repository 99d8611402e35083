package io.livegrid.sql.connect;

import io.livegrid.problem.Problem;

/** A statement failed in a way that suggests that its table has changed shape since it was described. */
public final class StaleTableException extends RuntimeException {
    StaleTableException(String message) {
        super(message, null, false, false);
    }

    /** What the caller is told if it happens again with a fresh description, so that the shape is not the cause. */
    public Problem lasting() {
        return Failures.lasting(String.valueOf(getMessage()));
    }
}
