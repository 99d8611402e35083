package io.livegrid.replication;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.table.Column;
import io.livegrid.table.RowChange;
import io.livegrid.table.Table;
import java.nio.ByteBuffer;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reads a leaf's Insert, Update and Delete messages as changes to a table, whose columns may be in another order. */
final class RowDecoder {
    private final RelationMessage relation;
    private final Table table;
    /** For each column of the leaf, its place in the table, or -1 if that lacks it. */
    private final int[] places;

    RowDecoder(RelationMessage relation, Table table) {
        this.relation = relation;
        this.table = table;
        this.places = relation.columns().stream()
                .mapToInt(name -> table.column(name).map(Column::index).orElse(-1))
                .toArray();
    }

    @SuppressWarnings("ReferenceEquality") // An equal Relation message that is sent again still hints at DDL.
    boolean isFor(RelationMessage other) {
        return relation == other;
    }

    /** Whether the messages hold every column, and the key of each old row. */
    boolean fits() {
        return relation.columns().containsAll(table.columnNames())
                && table.key().stream().allMatch(column -> relation.identity().contains(column.name()));
    }

    /** Reads a message from its first tuple on. */
    RowChange read(byte kind, ByteBuffer message) {
        BitSet kept = new BitSet(0);
        @Nullable String[] before = null;
        if (message.get() != 'N') {
            before = tuple(message, new BitSet(0));
            if (kind == 'D') {
                return new RowChange(before, null, kept);
            }
            message.get();
        }
        @Nullable String[] after = tuple(message, kept);
        if (before == null) {
            // An update that leaves the identity alone comes without the old row.
            return new RowChange(kind == 'U' ? after : null, after, kept);
        }
        for (Column column : table.key()) {
            if (kept.get(column.index())) {
                after[column.index()] = before[column.index()];
                kept.clear(column.index());
            }
        }
        return new RowChange(before, after, kept);
    }

    private @Nullable String[] tuple(ByteBuffer message, BitSet kept) {
        @Nullable String[] cells = new String[table.width()];
        int count = message.getShort();
        for (int i = 0; i < count; i++) {
            byte form = message.get();
            if (form == 't') {
                int length = message.getInt();
                if (places[i] >= 0) {
                    cells[places[i]] =
                            new String(message.array(), message.arrayOffset() + message.position(), length, UTF_8);
                }
                message.position(message.position() + length);
            } else if (form == 'u' && places[i] >= 0) {
                kept.set(places[i]);
            }
        }
        return cells;
    }
}
