package io.livegrid.database;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings that decide how PostgreSQL spells values and reads literals. */
public final class SessionSettings {
    /**
     * All that is pinned in a transaction that may run the user's views, defaults or triggers, which must otherwise see
     * what they see in the user's application. Drivers set both too. The order of day and month is left as it is.
     */
    public static final String FOR_USER_CODE = "SET LOCAL DateStyle = 'ISO'; SET LOCAL extra_float_digits = 3";

    /** A setting that decides the text of one base type, and its value in the API's spelling. */
    public record Spelling(String baseType, String setting, String value) {}

    private static final Spelling UTC = new Spelling("timestamptz", "TimeZone", "UTC");

    private static final Spelling INTERVALS = new Spelling("interval", "IntervalStyle", "postgres");

    /** Those that decide how a value is printed. */
    public static final List<Spelling> PRINTING = List.of(UTC, INTERVALS, new Spelling("bytea", "bytea_output", "hex"));

    /** Those that decide what a text means: a time without an offset, and the minus in {@code -1 2:00:00}. */
    public static final List<Spelling> READING =
            List.of(UTC, new Spelling("timetz", UTC.setting(), UTC.value()), INTERVALS);

    private static final List<String> PINNED = Stream.concat(
                    // Any positive extra_float_digits gives the shortest text that reads back as the same float.
                    Stream.of("DateStyle = 'ISO, MDY'", "extra_float_digits = 3", "standard_conforming_strings = on"),
                    PRINTING.stream().map(spelling -> spelling.setting() + " = '" + spelling.value() + "'"))
            .toList();

    private SessionSettings() {}

    /**
     * Statements, each ended by a semicolon, that pin every spelling for the session or, if {@code local}, only for the
     * open transaction. They are for connections that run none of the user's code.
     */
    public static String sql(boolean local) {
        String set = local ? "SET LOCAL " : "SET ";
        return PINNED.stream().map(setting -> set + setting + ";").collect(Collectors.joining(" "));
    }
}
