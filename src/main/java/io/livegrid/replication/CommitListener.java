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
    private boolean resizing;
    private volatile Version lastResize = Version.NONE;

    public CommitListener(List<LeafTable> leaves, Listener listener) {
        super(leaves);
        this.listener = listener;
    }

    /** The last commit that inserted, deleted or truncated rows. */
    public Version lastResize() {
        return lastResize;
    }

    @Override
    void change(RelationMessage relation, byte kind, ByteBuffer message) {
        resizing |= kind != 'U';
    }

    @Override
    void truncate(Set<Long> relations) {
        resizing = true;
    }

    @Override
    void commit(int xid, Version version) {
        // First, so that whoever learns of the resize can also learn whether it is visible.
        listener.committed(xid, version);
        if (resizing) {
            lastResize = version;
            resizing = false;
        }
    }
}
