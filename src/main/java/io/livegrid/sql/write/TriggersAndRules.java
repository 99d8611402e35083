package io.livegrid.sql.write;

import io.livegrid.sql.connect.Session;
import io.livegrid.sql.text.Sql;
import io.livegrid.table.Table;
import java.util.concurrent.CompletableFuture;

/**
 * The rules, triggers and privileges that decide how a write to a table can be verified.
 *
 * @param deleteTriggers whether there is a BEFORE DELETE row trigger, which may skip or replace the delete
 * @param lockable whether the role may lock rows
 * @param systemColumns whether it may read {@code ctid}, which a grant on some columns does not cover
 */
record TriggersAndRules(boolean rules, boolean deleteTriggers, boolean lockable, boolean systemColumns) {
    // In tgtype, 1 is FOR EACH ROW, 2 BEFORE and 8 DELETE.
    private static final String QUERY = """
            SELECT c.relhasrules::text,
                   EXISTS (SELECT FROM pg_trigger WHERE tgtype & 11 = 11
                           AND tgrelid IN (SELECT c.oid UNION SELECT relid FROM pg_partition_tree(c.oid)))::text,
                   has_any_column_privilege(c.oid, 'UPDATE')::text, has_table_privilege(c.oid, 'SELECT')::text
            FROM pg_class c WHERE c.oid = %s::regclass""";

    static CompletableFuture<TriggersAndRules> read(Session session, Table table) {
        return session.row(QUERY.formatted(Sql.literal(Sql.name(table))))
                .thenApply(row -> new TriggersAndRules(row.truth(0), row.truth(1), row.truth(2), row.truth(3)));
    }
}
