package io.livegrid.catalog.watch;

import java.util.Locale;

/** How long a view may have been without a commit, and the stage that accounts for most of that. */
public record Lag(long nanos, Lag.Cause cause) {
    public static final Lag NONE = new Lag(0, Cause.REPLICATION);

    public enum Cause {
        DATABASE("The database does not answer."),
        REPLICATION("The server is catching up with the database's changes."),
        QUERY("The query is slow, or the server is overloaded."),
        NETWORK("The connection is too slow for this view.");

        private final String detail;

        Cause(String detail) {
            this.detail = detail;
        }

        public String detail() {
            return detail;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** With the time that a later stage adds. */
    public Lag plus(long more, Cause of) {
        return more <= 0 ? this : new Lag(nanos + more, more > nanos && cause != Cause.DATABASE ? of : cause);
    }
}
