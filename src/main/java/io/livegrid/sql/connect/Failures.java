package io.livegrid.sql.connect;

import io.livegrid.database.SqlState;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.vertx.core.http.ConnectionPoolTooBusyException;
import io.vertx.pgclient.PgException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import org.postgresql.util.PSQLException;

/** Translates errors from PostgreSQL and its drivers into a {@link Problem} for the caller. */
public final class Failures {

    private static final Set<String> STALE = Set.of(
            SqlState.UNDEFINED_COLUMN,
            SqlState.UNDEFINED_TABLE,
            SqlState.UNDEFINED_FUNCTION,
            SqlState.DATATYPE_MISMATCH,
            SqlState.CANNOT_COERCE,
            SqlState.UNDEFINED_OBJECT,
            SqlState.INVALID_SCHEMA_NAME,
            SqlState.INVALID_TEXT_REPRESENTATION,
            SqlState.INSUFFICIENT_PRIVILEGE,
            SqlState.INTERNAL_ERROR);

    /** Transient errors: an object in use, a session that timed out, and an unreachable foreign server. */
    private static final Set<String> TRANSIENT = Set.of(
            SqlState.OBJECT_IN_USE,
            SqlState.IDLE_IN_TRANSACTION_TIMEOUT,
            SqlState.TRANSACTION_TIMEOUT,
            SqlState.FOREIGN_SERVER_UNREACHABLE);

    private Failures() {}

    /** The failure's SQLSTATE, or an empty string if it did not come from PostgreSQL. */
    public static String state(Throwable failure) {
        return Problem.unwrap(failure) instanceof PgException error ? String.valueOf(error.getSqlState()) : "";
    }

    /**
     * Maps a pool or connection failure to "busy" or "unavailable", so that it is not reported as an internal error.
     */
    static Throwable ofClient(Throwable failure) {
        if (failure instanceof PgException) {
            return failure;
        }
        if (failure instanceof ConnectionPoolTooBusyException || "Timeout".equals(failure.getMessage())) {
            return busy();
        }
        return unavailable();
    }

    /** The same for the blocking driver. */
    public static Throwable ofJdbc(SQLException failure) {
        return failure instanceof PSQLException server && server.getServerErrorMessage() != null
                ? new PgException(server.getServerErrorMessage().getMessage(), "ERROR", failure.getSQLState(), null)
                : unavailable();
    }

    public static Throwable explain(Throwable failure, Duration timeLimit) {
        if (!(Problem.unwrap(failure) instanceof PgException error)) {
            return Problem.unwrap(failure);
        }
        String state = state(error);
        String message = String.valueOf(error.getErrorMessage());
        if (STALE.contains(state)) {
            return new StaleTableException(message);
        }
        if (state.equals(SqlState.QUERY_CANCELED) || state.equals(SqlState.LOCK_NOT_AVAILABLE)) {
            return new Problem(
                    ErrorCode.TIMEOUT,
                    "PostgreSQL did not answer within " + timeLimit.toSeconds()
                            + " s. Narrow the filter, add an index, or look for a transaction that locks the table.");
        }
        if (SqlState.isBadCharacter(state)) {
            return new Problem(
                    ErrorCode.INVALID_VALUE,
                    "The database's encoding lacks a character of this request: " + message + ".");
        }
        if (SqlState.isOutOfReach(state)) {
            return unavailable();
        }
        return switch (SqlState.classOf(state)) {
            case SqlState.CLASS_ROLLBACK, SqlState.CLASS_SNAPSHOT -> busy();
            // Exceeding temp_file_limit is permanent: a retry would fail the same way.
            case SqlState.CLASS_RESOURCES ->
                state.equals(SqlState.CONFIGURATION_LIMIT_EXCEEDED) ? permanent(message) : busy();
            case SqlState.CLASS_PROGRAM_LIMIT ->
                new Problem(
                        ErrorCode.LIMIT_EXCEEDED,
                        "The query is too large for PostgreSQL: " + message + ". Ask for less.");
            default ->
                TRANSIENT.contains(state) || state.startsWith(SqlState.CLASS_SYSTEM)
                        ? new Problem(
                                ErrorCode.DATABASE_UNAVAILABLE, "PostgreSQL could not use the table: " + message + ".")
                        : permanent(message);
        };
    }

    /** As {@link #explain}, for a statement that writes the caller's values. */
    public static Throwable explainWrite(Throwable failure, Duration timeLimit) {
        if (!(Problem.unwrap(failure) instanceof PgException error)) {
            return Problem.unwrap(failure);
        }
        String state = state(error);
        // The error's detail is left out, since it can quote other rows and columns.
        String refusal = "PostgreSQL refused the write: " + error.getErrorMessage() + ". ";
        if (state.equals(SqlState.INSUFFICIENT_PRIVILEGE) || state.equals(SqlState.READ_ONLY_TRANSACTION)) {
            return new Problem(
                    state.equals(SqlState.INSUFFICIENT_PRIVILEGE) ? ErrorCode.FORBIDDEN : ErrorCode.READ_ONLY,
                    refusal + "Nothing was changed; ask the table's owner what your database role may do.");
        }
        String name = error.getConstraint() != null ? error.getConstraint() : error.getColumn();
        return switch (SqlState.classOf(state)) {
            case SqlState.CLASS_DATA ->
                new Problem(ErrorCode.INVALID_VALUE, refusal + "Give a value that fits its column.");
            case SqlState.CLASS_ROLLBACK ->
                new Problem(ErrorCode.CONFLICT, refusal + "It met another write; send it again.");
            case SqlState.CLASS_CONNECTION,
                    SqlState.CLASS_AUTHORIZATION,
                    SqlState.CLASS_CATALOG_NAME,
                    SqlState.CLASS_SCHEMA_NAME,
                    SqlState.CLASS_SYNTAX_OR_ACCESS,
                    SqlState.CLASS_RESOURCES,
                    SqlState.CLASS_PROGRAM_LIMIT,
                    SqlState.CLASS_OBJECT_STATE,
                    SqlState.CLASS_OPERATOR_INTERVENTION,
                    SqlState.CLASS_SYSTEM,
                    SqlState.CLASS_INTERNAL -> explain(error, timeLimit);
            // A trigger can raise an error with any SQLSTATE.
            default ->
                new Problem(
                        ErrorCode.CONSTRAINT,
                        null,
                        refusal + "Nothing was changed; change the values.",
                        name == null ? null : new Problem.Constraint(name));
        };
    }

    /** A permanent error, which a retry will not fix. */
    static Problem permanent(String reason) {
        return new Problem(
                ErrorCode.DATABASE_ERROR,
                "PostgreSQL reports: " + reason + ". Mend that in the database; asking again will not help.");
    }

    public static Problem unavailable() {
        return new Problem(ErrorCode.DATABASE_UNAVAILABLE, "The database is out of reach. Try again in a moment.");
    }

    private static Problem busy() {
        return new Problem(ErrorCode.BUSY, "The database has no room for this query right now. Try again in a moment.");
    }
}
