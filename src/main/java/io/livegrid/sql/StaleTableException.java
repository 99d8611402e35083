package io.livegrid.sql;

/** A statement failed in a way that suggests that its table has changed shape since it was described. */
public final class StaleTableException extends RuntimeException {
    StaleTableException(String message) {
        super(message, null, false, false);
    }
}
