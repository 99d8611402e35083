package io.livegrid.catalog.watch;

import io.livegrid.query.Scope;
import io.livegrid.replication.LeafTable;
import io.livegrid.sql.schema.Relation;
import io.livegrid.table.Column;
import io.livegrid.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A relation with the leaves that store its rows, and the rules for what can be streamed and mirrored.
 *
 * @param byRole the relation as each database role sees it that may read it
 * @param onlyForRoles whether the server's own role may not read it, so that {@code relation} is one of those
 */
public record SourceTable(
        Relation relation, List<LeafTable> leaves, Map<String, Relation> byRole, boolean onlyForRoles) {

    /** As a database role sees it, or with null, the server's own. Empty if that may not read it. */
    public Optional<Relation> seenBy(Scope.@Nullable Role role) {
        return Optional.ofNullable(role != null ? byRole.get(role.name()) : onlyForRoles ? null : relation);
    }

    public Table table() {
        return relation.table();
    }

    /** With the earlier {@link Table} if that is equal. Every read compares tables, which is quick only for the same. */
    SourceTable sharingTableWith(@Nullable SourceTable earlier) {
        return earlier != null && earlier.table().equals(table())
                ? new SourceTable(relation.withTable(earlier.table()), leaves, byRole, onlyForRoles)
                : this;
    }

    /** Why the relation's changes cannot be streamed. */
    public Optional<String> whyPolled() {
        return switch (relation.kind()) {
            case VIEW -> Optional.of("A view has no changes of its own to stream. Query its tables for the fast path.");
            case MATERIALIZED_VIEW -> Optional.of("PostgreSQL does not stream a materialized view. Use a table.");
            case FOREIGN_TABLE -> Optional.of("A foreign table's changes are not in this database's log.");
            case TABLE -> whyTableIsPolled();
        };
    }

    /** Why a mirror could not follow the stream. */
    public Optional<String> whyNotMirrored() {
        return whyNotMirrored(table());
    }

    /** The same for a copy that has only some of the columns. */
    public Optional<String> whyNotMirrored(Table copied) {
        if (relation.deferredKey()) {
            return Optional.of("The key is deferrable, so it cannot identify rows within a transaction. Use a key"
                    + " that is NOT DEFERRABLE to have the table served from memory.");
        }
        for (Relation.Generated column : relation.generated()) {
            boolean streamed = column.stored() && leaves.stream().allMatch(LeafTable::streamsGenerated);
            if (!streamed && copied.column(column.name()).isPresent()) {
                return Optional.of("The generated column " + column.name() + " is not in the stream. Only stored"
                        + " ones are, from PostgreSQL 18, with publish_generated_columns = stored on the publication.");
            }
        }
        List<String> key = table().key().stream().map(Column::name).toList();
        return leaves.stream()
                .filter(leaf -> !leaf.identity().containsAll(key))
                .findFirst()
                .map(leaf -> "The replica identity does not hold the key. Run ALTER TABLE " + leaf.name()
                        + " REPLICA IDENTITY DEFAULT.");
    }

    /** Whether only streamed changes lie between the rows of the two, and the stream carries them in the same way. */
    public boolean continues(SourceTable earlier) {
        return relation.oid() == earlier.relation.oid()
                && table().equals(earlier.table())
                && relation.typeSignatures().equals(earlier.relation.typeSignatures())
                && relation.deferredKey() == earlier.relation.deferredKey()
                && agrees(earlier, leaf -> List.of(leaf.definition(), leaf.identity(), leaf.streamsGenerated()));
    }

    /** Whether no leaf has left the publication between the two, even for a moment. */
    public boolean isPublishedAs(SourceTable earlier) {
        return agrees(earlier, leaf -> Objects.toString(leaf.membership()));
    }

    public boolean hasFilesOf(SourceTable earlier) {
        return agrees(earlier, LeafTable::file);
    }

    private boolean agrees(SourceTable other, Function<LeafTable, Object> part) {
        return leaves.stream()
                .map(part)
                .toList()
                .equals(other.leaves.stream().map(part).toList());
    }

    private Optional<String> whyTableIsPolled() {
        if (onlyForRoles) {
            return Optional.of("The server's own role may not read the table, so it cannot follow its changes.");
        }
        if (relation.rowSecurity()) {
            return Optional.of("Row-level security does not apply to the stream, so SQL serves the table.");
        }
        if (relation.inherited()) {
            return Optional.of("Other tables inherit from this one, so no key holds across its rows. Query them one"
                    + " by one, or use partitioning.");
        }
        if (!table().hasKey()) {
            return Optional.of("The table has no key that the role may read. Add a primary key.");
        }
        return leaves.stream().flatMap(leaf -> whyPolled(leaf).stream()).findFirst();
    }

    private Optional<String> whyPolled(LeafTable leaf) {
        if (!leaf.logged()) {
            return Optional.of(
                    leaf.name() + " is unlogged or foreign, so its changes are not in the log. If it is unlogged, run"
                            + " ALTER TABLE " + leaf.name() + " SET LOGGED.");
        }
        if (!leaf.hasIdentity()) {
            return Optional.of(leaf.name() + " has no usable replica identity, so publishing it would make UPDATE and"
                    + " DELETE fail. Give it a primary key that is not deferrable, and run ALTER TABLE " + leaf.name()
                    + " REPLICA IDENTITY DEFAULT.");
        }
        if (leaf.filtered()) {
            return Optional.of("The publication livegrid leaves out rows or columns of " + leaf.name()
                    + ". Add the table to it without a row filter or column list.");
        }
        return Optional.empty();
    }
}
