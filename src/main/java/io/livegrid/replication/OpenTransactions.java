package io.livegrid.replication;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Finds the open transactions that replication must wait for. */
public final class OpenTransactions {
    private static final String OF_TABLES = """
            SELECT DISTINCT virtualtransaction, coalesce(pid, 0) FROM pg_locks
            WHERE locktype = 'relation' AND granted AND relation = ANY (?::int8[]::oid[])
              AND mode IN ('RowExclusiveLock', 'AccessExclusiveLock')
              AND database = (SELECT oid FROM pg_database WHERE datname = current_database())""";

    private static final String OLDEST = """
            SELECT coalesce(pid, 0) FROM pg_locks
            WHERE locktype = 'transactionid' AND mode = 'ExclusiveLock' AND granted
            ORDER BY age(transactionid) DESC LIMIT 1""";

    /** An open transaction. A prepared one has the pid 0. */
    public record Writer(String transaction, int pid) {
        public String note() {
            return waitingFor(pid);
        }
    }

    private OpenTransactions() {}

    /** The transactions that may have changed these leaves and have not ended. */
    public static List<Writer> of(Connection connection, List<LeafTable> leaves) throws SQLException {
        List<Writer> writers = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(OF_TABLES)) {
            Long[] oids = leaves.stream().map(LeafTable::oid).toArray(Long[]::new);
            statement.setArray(1, connection.createArrayOf("int8", oids));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    writers.add(new Writer(row.getString(1), row.getInt(2)));
                }
            }
        }
        return writers;
    }

    /** Names the oldest writing transaction of the whole cluster, which is what a new slot waits for. */
    static String oldest(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(OLDEST)) {
            return row.next() ? waitingFor(row.getInt(1)) : "Replication is waiting for open transactions to end.";
        }
    }

    private static String waitingFor(int pid) {
        return "Replication is waiting for "
                + (pid == 0 ? "a prepared transaction (see pg_prepared_xacts)" : "the open transaction of pid " + pid)
                + ". Commit it or roll it back.";
    }
}
