package io.livegrid.sql.text;

import io.livegrid.sql.connect.ResultRow;
import io.livegrid.table.Column;
import io.livegrid.table.TextOrder;
import io.livegrid.table.Type;
import java.util.List;

/**
 * What a database offers for ordering and folding text.
 *
 * @param natural whether the collation {@code livegrid.und_natural} is installed
 */
public record Dialect(boolean natural, boolean icu, boolean utf8) {
    /** The columns that {@link #read} takes. */
    public static final String PROBE = """
            EXISTS (SELECT FROM pg_collation c JOIN pg_namespace n ON n.oid = c.collnamespace
                    WHERE n.nspname = 'livegrid' AND c.collname = 'und_natural'
                      AND has_schema_privilege(n.oid, 'USAGE'))::text,
            (to_regcollation('pg_catalog."und-x-icu"') IS NOT NULL)::text,
            (current_setting('server_encoding') = 'UTF8')::text""";

    private static final String ICU = " COLLATE \"und-x-icu\"";
    private static final int PADDED_DIGITS = 40;

    public static Dialect read(ResultRow row) {
        return new Dialect(row.truth(0), row.truth(1), row.truth(2));
    }

    /** The sort expression that gives the API's order for a term. */
    String rank(Term term, TextOrder order) {
        Type type = term.column().type();
        if (order == TextOrder.NATURAL && term.column().hasOwnOrder()) {
            return term.value();
        }
        if ((!type.isText() && type != Type.LIST) || (order == TextOrder.BINARY && Term.isUuid(term.column()))) {
            return term.sql();
        }
        String text = type == Type.LIST ? "(" + term.sql() + ")" : term.text();
        if (order == TextOrder.BINARY || !icu) {
            return "(" + text + " COLLATE \"C\")";
        }
        if (natural) {
            return "(" + text + " COLLATE livegrid.und_natural)";
        }
        String pairs = type == Type.LIST
                ? "ARRAY(SELECT unnest(" + padded("e") + ") FROM unnest(" + text + ") e)"
                : padded(text);
        return "(CASE WHEN " + text + " IS NOT NULL THEN " + pairs + " END" + ICU + ")";
    }

    /** The natural {@link #rank}, plus a tie-breaker where different texts can be equal, as 1 day and 24:00:00 are. */
    public List<String> ranks(Term term) {
        String first = rank(term, TextOrder.NATURAL);
        return term.column().hasOwnOrder() ? List.of(first, rank(term, TextOrder.BINARY)) : List.of(first);
    }

    /** Whether the column sorts by a derived expression, so that plain {@code min} and {@code max} would be wrong. */
    boolean ranksByProxy(Column column) {
        return column.hasOwnOrder() || (icu && !natural && (column.type().isText() || column.type() == Type.LIST));
    }

    /** {@link Folding#fold} in SQL. That is slow, so ASCII text has a fast path. */
    String fold(String text) {
        String bare = utf8 ? "regexp_replace(normalize(" + text + ", NFKD), E'[\\u0300-\\u036f]', '', 'g')" : text;
        String lower = "lower(" + unicode(bare) + ")";
        if (!utf8) {
            return "(" + lower + " COLLATE \"C\")";
        }
        return ("(CASE WHEN octet_length(%1$s) = char_length(%1$s) THEN lower(%1$s COLLATE \"C\")"
                        + " ELSE replace(%2$s, 'ς', 'σ') COLLATE \"C\" END)")
                .formatted(text, lower);
    }

    /** The text with a collation that classifies and case-maps all Unicode letters, if the database has one. */
    public String unicode(String text) {
        return "(" + text + (icu ? ICU : " COLLATE \"default\"") + ")";
    }

    /**
     * Natural order without the collation: numbers are zero-padded to one length, and the original text breaks ties.
     */
    private static String padded(String text) {
        return "ARRAY[regexp_replace(regexp_replace(%1$s, '([0-9]+)', E'%2$s\\\\1', 'g'), '0*([0-9]{%3$d,})', E'\\\\1', 'g'), %1$s]"
                .formatted(text, "0".repeat(PADDED_DIGITS), PADDED_DIGITS);
    }
}
