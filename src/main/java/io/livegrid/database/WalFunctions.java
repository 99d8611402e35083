package io.livegrid.database;

import java.sql.SQLException;
import java.sql.Statement;

/**
 * SQL for positions in the write-ahead log, from the functions that a server has. Amazon Aurora lacks some, and
 * refuses others unless {@code wal_level} is {@code logical}. A position that cannot be had is {@code 0/0}.
 */
public final class WalFunctions {
    private static final String FLUSH = "pg_current_wal_flush_lsn()";
    private static final String INSERT = "pg_current_wal_insert_lsn()";
    private static final String WRITE = "pg_current_wal_lsn()";
    private static final String REPLAY = "pg_last_wal_replay_lsn()";
    private static final String UNKNOWN = "'0/0'::pg_lsn";

    static final WalFunctions STANDARD = new WalFunctions(FLUSH, INSERT, REPLAY);

    private final String flush;
    private final String insert;
    private final String replay;

    private WalFunctions(String flush, String insert, String replay) {
        this.flush = flush;
        this.insert = insert;
        this.replay = replay;
    }

    static WalFunctions detect(Statement statement) throws SQLException {
        if (works(statement, STANDARD.flushed() + ", " + STANDARD.inserted())) {
            return STANDARD;
        }
        return new WalFunctions(
                firstThatWorks(statement, FLUSH, WRITE),
                firstThatWorks(statement, INSERT, WRITE),
                firstThatWorks(statement, REPLAY));
    }

    /** Covers every commit that a client has been told is durable. */
    public String flushed() {
        return byRole(replay, flush);
    }

    /** Covers every commit that a snapshot taken earlier can see. */
    public String inserted() {
        return byRole(replay, insert);
    }

    /** How far a standby has come, and null on a primary. */
    public String replayed() {
        return byRole(replay, "NULL");
    }

    /** Whether a primary tells its position, without which nothing shows that a mirror is up to date. */
    public boolean tellPosition() {
        return !flush.equals(UNKNOWN) && !insert.equals(UNKNOWN);
    }

    private static String byRole(String onStandby, String onPrimary) {
        return "(CASE WHEN pg_is_in_recovery() THEN " + onStandby + " ELSE " + onPrimary + " END)";
    }

    private static String firstThatWorks(Statement statement, String... calls) throws SQLException {
        for (String call : calls) {
            if (works(statement, call)) {
                return call;
            }
        }
        return UNKNOWN;
    }

    private static boolean works(Statement statement, String calls) throws SQLException {
        try {
            return statement.execute("SELECT " + calls);
        } catch (SQLException failure) {
            // A lost or overloaded server says nothing about its functions.
            String state = failure.getSQLState();
            if (state == null || SqlState.isOutOfReach(state) || state.startsWith(SqlState.CLASS_RESOURCES)) {
                throw failure;
            }
            return false;
        }
    }
}
