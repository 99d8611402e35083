package io.livegrid.replication;

import java.sql.SQLException;

/** The failures that replication tells apart, by their SQLSTATE. */
final class SqlStates {
    private SqlStates() {}

    static boolean isLockTimeout(SQLException failure) {
        return "55P03".equals(failure.getSQLState());
    }

    static boolean isOutOfSlots(SQLException failure) {
        return "53400".equals(failure.getSQLState());
    }

    static boolean isOutOfConnections(SQLException failure) {
        return "53300".equals(failure.getSQLState());
    }

    /** How an ordinary session answers a command of the replication protocol. */
    static boolean isSyntaxError(SQLException failure) {
        return "42601".equals(failure.getSQLState());
    }

    /** PostgreSQL itself never answers a request for replication with this. */
    static boolean isProtocolViolation(SQLException failure) {
        return "08P01".equals(failure.getSQLState());
    }

    /** Older versions refuse a role without REPLICATION with the first, and pg_hba.conf with the second. */
    static boolean isForbidden(SQLException failure) {
        return "42501".equals(failure.getSQLState()) || "28000".equals(failure.getSQLState());
    }
}
