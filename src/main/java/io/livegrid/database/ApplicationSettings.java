package io.livegrid.database;

/**
 * The time zone and the order of day and month that the server, database, role and URL give a session. The JDBC driver
 * overrides both when it signs in, so its transactions take them from a session of the reactive client.
 */
public record ApplicationSettings(String timeZone, String dateStyle) {
    /** For work that runs none of the user's code. */
    public static final ApplicationSettings NEUTRAL = new ApplicationSettings("UTC", "ISO, MDY");
}
