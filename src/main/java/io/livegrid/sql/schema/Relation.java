package io.livegrid.sql.schema;

import io.livegrid.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A table or view as the system catalog describes it.
 *
 * @param inherited whether other tables inherit from it, so that it also shows their rows
 * @param deferredKey whether a transaction may hold two rows with one key for a while
 * @param generated the readable generated columns
 * @param partitions the names in the API of its partitions, at any depth
 * @param estimatedRows the planner's figure, or 0 if it has none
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
                partitions,
                estimatedRows,
                signatures);
    }

    /** These change when values do, although no row was written. */
    public Map<Long, String> typeSignatures() {
        Map<Long, String> ofTypes = new HashMap<>(signatures);
        ofTypes.remove(oid);
        return ofTypes;
    }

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
