package io.livegrid.sql;

import java.util.LinkedHashMap;
import java.util.Map;

/** The output of a statement in the making. An expression that is asked for twice is computed once. */
final class Select {
    private final Map<String, Integer> places = new LinkedHashMap<>();

    /** Where the expression's text will be in each {@link ResultRow}. */
    int add(String expression) {
        return places.computeIfAbsent(expression, added -> places.size());
    }

    int size() {
        return places.size();
    }

    /** The expressions as text, named {@code s0}, {@code s1} and so on. */
    String sql() {
        return Sql.list(places.entrySet(), place -> "(" + place.getKey() + ")::text AS s" + place.getValue());
    }
}
