package io.livegrid.launch;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.database.SqlState;
import io.livegrid.database.WrongServerException;
import io.livegrid.options.BadStart;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** Signs in once before the server starts, to turn the usual mistakes in a URL into advice. */
final class DatabaseCheck {
    private static final int OLDEST_VERSION = 14;

    private DatabaseCheck() {}

    static void require(DatabaseUrl url) {
        try (Connection connection = url.connect()) {
            int version = connection.getMetaData().getDatabaseMajorVersion();
            if (version < OLDEST_VERSION) {
                throw new BadStart(url + " runs PostgreSQL " + version + ". Use " + OLDEST_VERSION + " or newer.");
            }
        } catch (SQLException e) {
            throw new BadStart(explain(url, e), e);
        }
    }

    private static String explain(DatabaseUrl url, SQLException failure) {
        String server = "PostgreSQL at " + url.address();
        String said = Objects.toString(failure.getMessage(), "")
                .replaceFirst("^FATAL: ", "")
                .replaceFirst("\\.$", "");
        String state = Objects.toString(failure.getSQLState(), "");
        Throwable cause = failure.getCause();
        if (failure instanceof WrongServerException) {
            return "No host of the URL will do: " + said + ". Add one that does, or change the parameter.";
        } else if (state.equals(SqlState.INVALID_PASSWORD)) {
            return server + " refused the password of user \"" + url.user() + "\". Check both in the URL.";
        } else if (state.equals(SqlState.INVALID_CATALOG_NAME)) {
            return server + " has no database \"" + url.name() + "\". Create it, or correct the name in the URL.";
        } else if (state.equals(SqlState.CONNECTION_REJECTED) && said.contains("password")) {
            return server + " wants a password for user \"" + url.user() + "\". Put it in the URL or in PGPASSWORD.";
        } else if (cause instanceof SSLException || said.matches("(?s).*(SSL|verif|certificate).*")) {
            return "No TLS connection to " + server + " (" + said + "). Check sslmode and sslrootcert in the URL.";
        } else if (cause instanceof UnknownHostException) {
            return "Cannot reach " + server + " (unknown host). Check the host in the URL.";
        } else if (cause instanceof SocketException
                || cause instanceof SocketTimeoutException
                || state.equals(SqlState.UNABLE_TO_CONNECT)) {
            String reason = cause == null ? said : Objects.toString(cause.getMessage(), "it closed the connection");
            return "Cannot reach " + server + " (" + reason + "). Check that it is running on that host and port.";
        }
        return server + " refused the connection (" + said + "). Check the URL, the role's rights and pg_hba.conf.";
    }
}
