package io.livegrid.sql.text;

import io.livegrid.query.Cursor;
import io.livegrid.query.SortKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sort as ORDER BY items, and a cursor as a condition. */
public final class OrderSql {
    private final Dialect dialect;

    public OrderSql(Dialect dialect) {
        this.dialect = dialect;
    }

    public String items(List<SortKey> sort, boolean reversed) {
        return Sql.list(
                sort,
                key -> step(key, Term.of(key.column()), reversed)
                        .item(key.column().nullable()));
    }

    /** The ORDER BY item for a term that may be null even if its column is NOT NULL. */
    public String item(SortKey key, Term term) {
        return step(key, term, false).item(true);
    }

    /** The keyset condition for the rows strictly past the cursor, in its direction. */
    public String beyond(List<SortKey> sort, Cursor cursor) {
        String rest = "false";
        for (int i = sort.size() - 1; i >= 0; i--) {
            SortKey key = sort.get(i);
            Object value = cursor.values().get(i);
            Step step = step(key, Term.of(key.column()), cursor.backward());
            String mark = null;
            if (key instanceof SortKey.Listed listed) {
                mark = Integer.toString(listed.rank(value));
            } else if (value != null) {
                mark = step(key, Term.literal(key.column(), value), false).rank();
            }
            boolean nullable = key.column().nullable();
            rest = "(" + step.from(mark, true, nullable) + " AND (" + step.from(mark, false, nullable) + " OR " + rest
                    + "))";
        }
        return rest;
    }

    private Step step(SortKey key, Term term, boolean reversed) {
        if (key instanceof SortKey.ByValue by) {
            return new Step(
                    dialect.rank(term, by.textOrder()), by.descending() != reversed, by.nullsFirst() != reversed);
        }
        List<@Nullable Object> values = ((SortKey.Listed) key).values();
        StringBuilder rank = new StringBuilder("(CASE WHEN false THEN 0");
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (Term.canHold(key.column(), value)) {
                String test = value == null
                        ? " IS NULL"
                        : " = " + Term.literal(key.column(), value).sql();
                rank.append(" WHEN ")
                        .append(term.sql())
                        .append(test)
                        .append(" THEN ")
                        .append(i);
            }
        }
        return new Step(rank + " ELSE " + values.size() + " END)", reversed, reversed);
    }

    private record Step(String rank, boolean descending, boolean nullsFirst) {
        /** Omits NULLS for a NOT NULL column, where it would only keep PostgreSQL from using an index. */
        String item(boolean nullable) {
            return rank + (descending ? " DESC" : "") + (!nullable ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST");
        }

        String from(@Nullable String mark, boolean inclusive, boolean nullable) {
            if (mark == null) {
                if (nullsFirst) {
                    return inclusive ? "true" : rank + " IS NOT NULL";
                }
                return inclusive ? rank + " IS NULL" : "false";
            }
            String test = rank + (descending ? " <" : " >") + (inclusive ? "= " : " ") + mark;
            return nullable && !nullsFirst ? "(" + test + " OR " + rank + " IS NULL)" : test;
        }
    }
}
