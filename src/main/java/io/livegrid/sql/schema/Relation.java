package io.livegrid.sql.schema;

import io.livegrid.query.compute.Schema;
import io.livegrid.table.Link;
import io.livegrid.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A table or view as the system catalog describes it.
 *
 * @param inherited whether other tables inherit from it, so that it also shows their rows
 * @param deferredKey whether the key is DEFERRABLE, so that a transaction may hold duplicates until it commits
 * @param generated the readable generated columns
 * @param constraints what links and forms need to know
 * @param partitions the names in the API of its partitions, at any depth
 * @param estimatedRows the planner's estimate, or 0 if it has none
 * @param signatures of the relation and of the types in its columns, by their ids; see {@link Signatures}
 */
public record Relation(
        long oid,
        Table table,
        Kind kind,
        boolean inherited,
        boolean rowSecurity,
        boolean deferredKey,
        boolean writable,
        List<Generated> generated,
        Constraints constraints,
        List<String> partitions,
        long estimatedRows,
        Map<Long, String> signatures) {
    public Relation withTable(Table other) {
        return new Relation(
                oid,
                other,
                kind,
                inherited,
                rowSecurity,
                deferredKey,
                writable,
                generated,
                constraints,
                partitions,
                estimatedRows,
                signatures);
    }

    /** As links need it. {@code partition} says whether a table above it is served. */
    public Schema.Entry entry(boolean partition) {
        return new Schema.Entry(table, constraints.uniqueKeys(), constraints.foreignKeys(), partition);
    }

    /** The signatures of the column types. ALTER TYPE can change values without writing any row. */
    public Map<Long, String> typeSignatures() {
        Map<Long, String> ofTypes = new HashMap<>(signatures);
        ofTypes.remove(oid);
        return ofTypes;
    }

    /**
     * They may change without a row changing, so they are no part of the table's shape.
     *
     * @param required the columns that take no null and have no default
     */
    public record Constraints(List<List<String>> uniqueKeys, List<Link> foreignKeys, Set<String> required) {}

    public record Generated(String name, boolean stored) {}

    public enum Kind {
        TABLE,
        VIEW,
        MATERIALIZED_VIEW,
        FOREIGN_TABLE;

        static Kind of(String relkind) {
            return switch (relkind) {
                case "v" -> VIEW;
                case "m" -> MATERIALIZED_VIEW;
                case "f" -> FOREIGN_TABLE;
                default -> TABLE;
            };
        }
    }
}
