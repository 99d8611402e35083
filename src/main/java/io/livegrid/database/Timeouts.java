package io.livegrid.database;

/** The time limits that a role or database may have set. */
public final class Timeouts {
    private Timeouts() {}

    /**
     * A statement that lifts them for a copy, an export or an import, which takes as long as it takes: for the session
     * or, if {@code local}, for the open transaction. Only PostgreSQL 17 and later have {@code transaction_timeout}.
     */
    public static String off(boolean local) {
        return "SELECT set_config(name, '0', " + local + ") FROM unnest(ARRAY['statement_timeout',"
                + " 'idle_in_transaction_session_timeout', 'transaction_timeout']) AS name"
                + " WHERE current_setting(name, true) <> '0'";
    }
}
