package io.livegrid.sql;

import io.livegrid.query.ErrorCode;
import io.livegrid.query.Problem;
import io.vertx.core.http.ConnectionPoolTooBusyException;
import io.vertx.pgclient.PgException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Set;
import java.util.regex.Pattern;
import org.postgresql.util.PSQLException;

/** Turns what the database or its client reports into what the caller is told. */
final class Failures {
    static final String CANCELED = "57014";

    private static final Set<String> STALE =
            Set.of("42703", "42P01", "42883", "42804", "42846", "42704", "3F000", "22P02", "42501", "XX000");

    /** Faults of the system, an object in use, an ended session, and a foreign server that is out of reach. */
    private static final Pattern PASSING = Pattern.compile("58...|55006|25P0[34]|HV00N");

    private Failures() {}

    /** PostgreSQL's code for the failure, or nothing if it never answered. */
    static String state(Throwable failure) {
        return Problem.unwrap(failure) instanceof PgException error ? String.valueOf(error.getSqlState()) : "";
    }

    /** Wraps a failure of the client that is no answer from PostgreSQL, so that it is not taken for a fault of ours. */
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
    static Throwable ofJdbc(SQLException failure) {
        return failure instanceof PSQLException server && server.getServerErrorMessage() != null
                ? new PgException(server.getServerErrorMessage().getMessage(), "ERROR", failure.getSQLState(), null)
                : unavailable();
    }

    static Throwable explain(Throwable failure, Duration timeLimit) {
        if (!(Problem.unwrap(failure) instanceof PgException error)) {
            return Problem.unwrap(failure);
        }
        String state = state(error);
        String message = String.valueOf(error.getErrorMessage());
        if (STALE.contains(state)) {
            return new StaleTableException(message);
        }
        if (state.equals(CANCELED) || state.equals("55P03")) {
            return new Problem(
                    ErrorCode.TIMEOUT,
                    "PostgreSQL did not answer within " + timeLimit.toSeconds()
                            + " s. Narrow the filter, add an index, or look for a transaction that locks the table.");
        }
        if (state.equals("22P05") || state.equals("22021")) {
            return new Problem(
                    ErrorCode.INVALID_VALUE,
                    "The database's encoding lacks a character of this request: " + message + ".");
        }
        return switch (state.substring(0, 2)) {
            case "08", "28", "3D", "57" -> unavailable();
            case "40", "72" -> busy();
            // temp_file_limit stops the same query every time.
            case "53" -> state.equals("53400") ? lasting(message) : busy();
            case "54" ->
                new Problem(
                        ErrorCode.LIMIT_EXCEEDED,
                        "The query is too large for PostgreSQL: " + message + ". Ask for less.");
            default ->
                PASSING.matcher(state).matches()
                        ? new Problem(
                                ErrorCode.DATABASE_UNAVAILABLE, "PostgreSQL could not use the table: " + message + ".")
                        : lasting(message);
        };
    }

    /** As {@link #explain}, for a statement that writes the caller's values. */
    static Throwable explainWrite(Throwable failure, Duration timeLimit) {
        if (!(Problem.unwrap(failure) instanceof PgException error)) {
            return Problem.unwrap(failure);
        }
        String state = state(error);
        // The error's detail is left out, since it can quote other rows and columns.
        String refusal = "PostgreSQL refused the write: " + error.getErrorMessage() + ". ";
        if (state.equals("42501") || state.equals("25006")) {
            return new Problem(
                    state.equals("42501") ? ErrorCode.FORBIDDEN : ErrorCode.READ_ONLY,
                    refusal + "Connect as a role that may write there.");
        }
        String name = error.getConstraint() != null ? error.getConstraint() : error.getColumn();
        return switch (state.substring(0, 2)) {
            case "22" -> new Problem(ErrorCode.INVALID_VALUE, refusal + "Give a value that fits its column.");
            case "40" -> new Problem(ErrorCode.CONFLICT, refusal + "It met another write; send it again.");
            case "08", "28", "3D", "3F", "42", "53", "54", "55", "57", "58", "XX" -> explain(error, timeLimit);
            // Triggers raise errors under any code that their authors like.
            default ->
                new Problem(
                        ErrorCode.CONSTRAINT,
                        null,
                        refusal + "Nothing was changed; change the values.",
                        name == null ? null : new Problem.Constraint(name));
        };
    }

    /** An error that asking again will not mend. */
    static Problem lasting(String reason) {
        return new Problem(
                ErrorCode.DATABASE_ERROR,
                "PostgreSQL reports: " + reason + ". Mend that in the database; asking again will not help.");
    }

    static Problem unavailable() {
        return new Problem(ErrorCode.DATABASE_UNAVAILABLE, "The database is out of reach. Try again in a moment.");
    }

    private static Problem busy() {
        return new Problem(ErrorCode.BUSY, "The database has no room for this query right now. Try again in a moment.");
    }
}
