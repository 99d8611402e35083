package io.livegrid.replication;

import io.livegrid.table.Version;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Finds the positions that a slot may confirm: those before which every transaction has ended. No commit that waits
 * for a standby can then be released by the confirmation, whatever {@code synchronous_standby_names} has just become.
 * This holds back no more log than the slot would anyway, since it keeps the log of every open transaction.
 */
final class Confirmations {
    private static final String TRANSACTIONS = """
            SELECT oldest::text::int8, oldest::text::int8 + age(oldest::xid)
            FROM pg_snapshot_xmin(pg_current_snapshot()) AS oldest""";

    /** Every transaction that committed up to the position has a lower id than {@code nextXid}. */
    private record Candidate(PgOutputReader reader, Version position, long nextXid) {}

    private @Nullable Candidate waiting;

    @SuppressWarnings("ReferenceEquality")
    void advance(Connection connection, PgOutputReader reader) throws SQLException {
        Version position = reader.position();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(TRANSACTIONS)) {
            row.next();
            long oldestOpen = row.getLong(1);
            Candidate fresh = new Candidate(reader, position, row.getLong(2));
            if (waiting == null || waiting.reader != reader || oldestOpen >= fresh.nextXid) {
                waiting = fresh;
            }
            if (oldestOpen >= waiting.nextXid) {
                reader.confirm(waiting.position);
                waiting = fresh;
            }
        }
    }
}
