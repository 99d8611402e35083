package io.livegrid.sql;

import io.livegrid.database.ApplicationSettings;
import io.livegrid.database.SessionSettings;
import io.livegrid.sql.connect.Session;
import io.livegrid.sql.text.Sql;
import java.util.concurrent.CompletableFuture;

/** Carries {@link ApplicationSettings} from one session to another. */
public final class SettingsSql {
    private SettingsSql() {}

    static CompletableFuture<ApplicationSettings> read(Session session) {
        return session.row("BEGIN READ ONLY; " + SessionSettings.FOR_USER_CODE
                        + "; SELECT current_setting('TimeZone'), current_setting('DateStyle')")
                .thenApply(row -> new ApplicationSettings(row.text(0), row.text(1)));
    }

    /** Statements that apply them to the open transaction. */
    public static String apply(ApplicationSettings settings) {
        return "%s; SET LOCAL TimeZone = %s; SET LOCAL DateStyle = %s"
                .formatted(
                        SessionSettings.FOR_USER_CODE,
                        Sql.literal(settings.timeZone()),
                        Sql.literal(settings.dateStyle()));
    }
}
