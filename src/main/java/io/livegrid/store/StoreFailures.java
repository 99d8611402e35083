package io.livegrid.store;

import io.livegrid.database.SqlState;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.vertx.core.VertxException;
import io.vertx.core.http.ConnectionPoolTooBusyException;
import io.vertx.core.impl.NoStackTraceThrowable;
import io.vertx.pgclient.PgException;
import java.io.IOException;
import java.sql.SQLException;

/** Translates Hibernate's failures into a {@link Problem} for the caller. */
final class StoreFailures {
    private StoreFailures() {}

    static Problem explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Problem problem) {
                return problem;
            } else if (cause instanceof PgException error) {
                return refused(String.valueOf(error.getSqlState()), error.getErrorMessage());
            } else if (cause instanceof SQLException error && error.getSQLState() != null) {
                return refused(error.getSQLState(), String.valueOf(error.getMessage()));
            } else if (cause instanceof ConnectionPoolTooBusyException) {
                return busy();
            } else if (cause instanceof IOException
                    || cause instanceof VertxException
                    || cause instanceof NoStackTraceThrowable) {
                return unavailable();
            }
        }
        return Problem.from(failure);
    }

    private static Problem refused(String state, String message) {
        if (SqlState.isBadCharacter(state)) {
            return new Problem(
                    ErrorCode.INVALID_VALUE, "The database's encoding lacks a character of this request. Remove it.");
        }
        if (SqlState.isOutOfReach(state)) {
            return unavailable();
        }
        return switch (SqlState.classOf(state)) {
            case SqlState.CLASS_ROLLBACK, SqlState.CLASS_RESOURCES, SqlState.CLASS_OBJECT_STATE -> busy();
            default ->
                new Problem(
                        ErrorCode.DATABASE_UNAVAILABLE,
                        "PostgreSQL refused to use the schema livegrid: " + message + ". Restart this server.");
        };
    }

    private static Problem unavailable() {
        return new Problem(ErrorCode.DATABASE_UNAVAILABLE, "The database is out of reach. Try again in a moment.");
    }

    private static Problem busy() {
        return new Problem(ErrorCode.BUSY, "The database has no room for this right now. Try again in a moment.");
    }
}
