package io.livegrid.replication;

import io.livegrid.table.Version;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** Reports that a table has changed, without reading how. */
public final class CommitListener extends TableListener {
    public interface Listener {
        /** Other connections may not see the transaction yet. */
        void committed(int xid, Version version);
    }

    private final Listener listener;

    public CommitListener(List<LeafTable> leaves, Listener listener) {
        super(leaves);
        this.listener = listener;
    }

    @Override
    void change(RelationMessage relation, byte kind, ByteBuffer message) {}

    @Override
    void truncate(Set<Long> relations) {}

    @Override
    void commit(int xid, Version version) {
        listener.committed(xid, version);
    }
}
