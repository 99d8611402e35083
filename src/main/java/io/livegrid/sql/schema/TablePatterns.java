package io.livegrid.sql.schema;

import java.util.ArrayList;
import java.util.List;

/** The relations to expose, as pairs of LIKE patterns for the schema and the name. */
record TablePatterns(List<String> schemas, List<String> names) {

    /** Reads patterns such as {@code orders}, {@code sales.orders} and {@code public.*}. */
    static TablePatterns parse(List<String> patterns) {
        List<String> schemas = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (String pattern : patterns) {
            // A dot may also be part of the name of a table in public.
            schemas.add("public");
            names.add(like(pattern));
            int dot = pattern.indexOf('.');
            if (dot >= 0) {
                schemas.add(like(pattern.substring(0, dot)));
                names.add(like(pattern.substring(dot + 1)));
            }
        }
        return new TablePatterns(List.copyOf(schemas), List.copyOf(names));
    }

    private static String like(String pattern) {
        return pattern.replaceAll("[\\\\%_]", "\\\\$0").replace('*', '%');
    }
}
