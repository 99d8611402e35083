package io.livegrid.transfer.load;

import io.livegrid.database.SqlState;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import java.sql.SQLException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** What the caller is told when PostgreSQL refuses an import. */
public final class DatabaseFaults {
    private DatabaseFaults() {}

    public static Problem explain(SQLException failure, String where) {
        ServerErrorMessage error = failure instanceof PSQLException server ? server.getServerErrorMessage() : null;
        String state = String.valueOf(failure.getSQLState());
        boolean lost = SqlState.isOutOfReach(state) && !state.equals(SqlState.QUERY_CANCELED);
        if (error == null
                || lost
                || state.startsWith(SqlState.CLASS_SYSTEM)
                || state.startsWith(SqlState.CLASS_INTERNAL)) {
            return new Problem(
                    ErrorCode.DATABASE_UNAVAILABLE,
                    "The database is out of reach. Look whether the table has changed, and try again.");
        }
        // A unique violation's detail is safe to show: it quotes the key, which came from the file.
        String cause = where + error.getMessage() + ". "
                + (state.equals(SqlState.UNIQUE_VIOLATION) && error.getDetail() != null ? error.getDetail() + " " : "");
        return switch (state) {
            case SqlState.DUPLICATE_TABLE, SqlState.DUPLICATE_OBJECT ->
                new Problem(ErrorCode.TABLE_EXISTS, cause + "Choose another name.");
            case SqlState.INSUFFICIENT_PRIVILEGE ->
                new Problem(ErrorCode.FORBIDDEN, cause + "Connect as a role that may do this.");
            case SqlState.READ_ONLY_TRANSACTION ->
                new Problem(ErrorCode.READ_ONLY, cause + "Connect to a database that may be written.");
            case SqlState.LOCK_NOT_AVAILABLE,
                    SqlState.OBJECT_IN_USE,
                    SqlState.QUERY_CANCELED,
                    SqlState.DEADLOCK_DETECTED,
                    SqlState.TOO_MANY_CONNECTIONS ->
                new Problem(ErrorCode.BUSY, cause + "Others are using the table or the database; try again.");
            case SqlState.DEPENDENT_OBJECTS_EXIST ->
                new Problem(
                        ErrorCode.CONFLICT,
                        cause + "Give the file the table's columns, or import it under another name.");
            default ->
                switch (SqlState.classOf(state)) {
                    case SqlState.CLASS_DATA -> new Problem(ErrorCode.INVALID_FILE, cause + "Mend the value.");
                    case SqlState.CLASS_PROGRAM_LIMIT ->
                        new Problem(ErrorCode.LIMIT_EXCEEDED, cause + "Use fewer columns, or a shorter key.");
                    case SqlState.CLASS_NOT_SUPPORTED, SqlState.CLASS_SYNTAX_OR_ACCESS, SqlState.CLASS_OBJECT_STATE ->
                        new Problem(
                                ErrorCode.DATABASE_ERROR, cause + "Nothing was imported; mend that in the database.");
                    case SqlState.CLASS_ROLLBACK, SqlState.CLASS_RESOURCES ->
                        new Problem(ErrorCode.DATABASE_UNAVAILABLE, cause + "Nothing was imported.");
                    default ->
                        new Problem(
                                ErrorCode.CONSTRAINT,
                                null,
                                cause + "Nothing was imported; mend the row.",
                                error.getConstraint() == null ? null : new Problem.Constraint(error.getConstraint()));
                };
        };
    }
}
