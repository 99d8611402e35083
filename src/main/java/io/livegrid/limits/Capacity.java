package io.livegrid.limits;

/**
 * How much a server does at once. Past these, the answer is {@code busy}.
 *
 * @param views live subscriptions, on all sockets
 * @param sqlQueries reads and writes that run in PostgreSQL or wait for a connection
 * @param transfers imports, and as many exports
 * @param callerShare the percentage of each that one signed-in caller may hold
 */
public record Capacity(int sockets, int views, int requests, int sqlQueries, int transfers, int callerShare) {
    public static final Capacity DEFAULTS = new Capacity(10_000, 20_000, 1_000, 500, 4, 25);
}
