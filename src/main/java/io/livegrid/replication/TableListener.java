package io.livegrid.replication;

import static java.util.stream.Collectors.toUnmodifiableSet;

import io.livegrid.table.Version;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** Takes one table's part of a stream. The stream's thread calls it, and must never be kept waiting. */
public abstract sealed class TableListener permits CommitListener, ChangeBuffer {
    final Set<Long> leaves;

    TableListener(List<LeafTable> leaves) {
        this.leaves = leaves.stream().map(LeafTable::oid).collect(toUnmodifiableSet());
    }

    /** An Insert, Update or Delete message for one of the leaves, from its first tuple on. */
    abstract void change(RelationMessage relation, byte kind, ByteBuffer message);

    /** Relations were truncated, among them one of the leaves. */
    abstract void truncate(Set<Long> relations);

    /** A transaction that touched the leaves has ended. */
    abstract void commit(int xid, Version version);

    /** Every commit up to this version has been handed on. */
    void reach(Version version) {}
}
