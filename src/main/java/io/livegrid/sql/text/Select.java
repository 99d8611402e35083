package io.livegrid.sql.text;

import io.livegrid.sql.connect.ResultRow;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds a select list. An expression that is added twice is computed once. */
public final class Select {
    private final Map<String, Integer> places = new LinkedHashMap<>();

    /** Adds an expression, and returns its index in each {@link ResultRow}. */
    public int add(String expression) {
        return places.computeIfAbsent(expression, added -> places.size());
    }

    public int size() {
        return places.size();
    }

    /** The expressions as text, named {@code s0}, {@code s1} and so on. */
    public String sql() {
        return Sql.list(places.entrySet(), place -> "(" + place.getKey() + ")::text AS s" + place.getValue());
    }
}
