package io.livegrid.database;

import java.util.List;
import java.util.stream.Collectors;

/** The settings that decide how PostgreSQL spells values and reads literals, whatever a role or database has set. */
public final class SessionSettings {
    private static final List<String> PINNED = List.of(
            "DateStyle = 'ISO, MDY'",
            "TimeZone = 'UTC'",
            "IntervalStyle = 'postgres'",
            // Any positive value gives the shortest text that reads back as the same float.
            "extra_float_digits = 3",
            "bytea_output = 'hex'",
            "standard_conforming_strings = on");

    private SessionSettings() {}

    /** Statements, each ended by a semicolon, that pin the session or, if {@code local}, only the open transaction. */
    public static String sql(boolean local) {
        String set = local ? "SET LOCAL " : "SET ";
        return PINNED.stream().map(setting -> set + setting + ";").collect(Collectors.joining(" "));
    }
}
