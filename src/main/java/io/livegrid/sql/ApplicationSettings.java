package io.livegrid.sql;

import io.livegrid.database.SessionSettings;
import java.util.concurrent.CompletableFuture;

/**
 * The time zone and the order of day and month that the server, database, role and URL give a session. The JDBC driver
 * overrides both when it signs in, so its transactions take them from a session of the reactive client.
 */
public record ApplicationSettings(String timeZone, String dateStyle) {
    /** For work that runs none of the user's code. */
    public static final ApplicationSettings NEUTRAL = new ApplicationSettings("UTC", "ISO, MDY");

    static CompletableFuture<ApplicationSettings> read(Session session) {
        return session.row("BEGIN READ ONLY; " + SessionSettings.FOR_USER_CODE
                        + "; SELECT current_setting('TimeZone'), current_setting('DateStyle')")
                .thenApply(row -> new ApplicationSettings(row.text(0), row.text(1)));
    }

    /** Statements that apply them to the open transaction. */
    public String sql() {
        return "%s; SET LOCAL TimeZone = %s; SET LOCAL DateStyle = %s"
                .formatted(SessionSettings.FOR_USER_CODE, Sql.literal(timeZone), Sql.literal(dateStyle));
    }
}
