package io.livegrid.transfer;

import io.livegrid.query.ErrorCode;
import io.livegrid.query.Problem;
import java.sql.SQLException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** What the caller is told when PostgreSQL refuses an import. */
final class DatabaseFaults {
    private DatabaseFaults() {}

    static Problem explain(SQLException failure, String where) {
        ServerErrorMessage error = failure instanceof PSQLException server ? server.getServerErrorMessage() : null;
        String state = String.valueOf(failure.getSQLState());
        if (error == null || state.matches("(08|28|3D|57P|58|XX).*")) {
            return new Problem(
                    ErrorCode.DATABASE_UNAVAILABLE,
                    "The database is out of reach. Look whether the table has changed, and try again.");
        }
        // The detail of a clash names the key, which came from the file.
        String cause = where + error.getMessage() + ". "
                + (state.equals("23505") && error.getDetail() != null ? error.getDetail() + " " : "");
        return switch (state) {
            case "42P07", "42710" -> new Problem(ErrorCode.TABLE_EXISTS, cause + "Choose another name.");
            case "42501" -> new Problem(ErrorCode.FORBIDDEN, cause + "Connect as a role that may do this.");
            case "25006" -> new Problem(ErrorCode.READ_ONLY, cause + "Connect to a database that may be written.");
            case "55P03", "55006", "57014", "40P01", "53300" ->
                new Problem(ErrorCode.BUSY, cause + "Others are using the table or the database; try again.");
            case "2BP01" ->
                new Problem(
                        ErrorCode.CONFLICT,
                        cause + "Give the file the table's columns, or import it under another name.");
            default ->
                switch (state.substring(0, 2)) {
                    case "22" -> new Problem(ErrorCode.INVALID_FILE, cause + "Mend the value.");
                    case "54" -> new Problem(ErrorCode.LIMIT_EXCEEDED, cause + "Use fewer columns, or a shorter key.");
                    case "0A", "42", "55" ->
                        new Problem(
                                ErrorCode.DATABASE_ERROR, cause + "Nothing was imported; mend that in the database.");
                    case "40", "53" -> new Problem(ErrorCode.DATABASE_UNAVAILABLE, cause + "Nothing was imported.");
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
