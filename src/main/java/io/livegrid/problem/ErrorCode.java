package io.livegrid.problem;

import java.util.Locale;

/** The stable codes of the API's errors, each with its HTTP status. */
public enum ErrorCode {
    INVALID_REQUEST(400),
    UNKNOWN_COLUMN(400),
    INVALID_VALUE(400),
    INVALID_SEARCH(400),
    INVALID_EXPRESSION(400),
    INVALID_FILE(400),
    LIMIT_EXCEEDED(400),
    UNAUTHENTICATED(401),
    FORBIDDEN(403),
    READ_ONLY(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    CONFLICT(409),
    CONSTRAINT(409),
    TABLE_EXISTS(409),
    TOO_LARGE(413),
    DATABASE_ERROR(422),
    INTERNAL(500),
    DATABASE_UNAVAILABLE(503),
    TIMEOUT(503),
    BUSY(503);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
