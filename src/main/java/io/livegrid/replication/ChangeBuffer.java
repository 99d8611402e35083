package io.livegrid.replication;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.table.RowChange;
import io.livegrid.table.Table;
import io.livegrid.table.Version;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Queues a table's transactions for one reader. When the queue would outgrow its cap, or a change cannot be expressed,
 * the buffer breaks: it drops what it holds, and the reader must copy the table again.
 *
 * <p>A mirror that links to other tables has a buffer for each, but waits only at its own table's, the leader. Whenever a
 * linked buffer gets a commit, the leader gets it afterwards, if need be with no changes. So when the reader takes a
 * version from the leader, the linked buffers hold all their commits up to it.
 */
public final class ChangeBuffer extends TableListener {
    private static final int BYTES_PER_CELL = 48;
    private static final int BYTES_PER_CHANGE = 96;
    private static final int MOST_JOINED = 2_000;

    private final Table table;
    private final long cap;
    private final @Nullable ChangeBuffer leader;

    // The transaction that is arriving. Only the stream's thread touches these.
    private final Map<Long, RowDecoder> decoders = new HashMap<>();
    private List<RowChange> changes = new ArrayList<>();
    private boolean truncated;
    private boolean mayFollowDdl;
    private long bytes;

    @GuardedBy("this")
    private final Queue<TableCommit> queue = new ArrayDeque<>();

    private volatile long queuedBytes;
    private volatile @Nullable String broken;

    @GuardedBy("this")
    private Version reached = Version.NONE;

    @GuardedBy("this")
    private Version taken = Version.NONE;

    @GuardedBy("this")
    private Version wanted = Version.NONE;

    @GuardedBy("this")
    private @Nullable Version inHand;

    @GuardedBy("this")
    private boolean woken;

    /** The cap is in bytes. */
    public ChangeBuffer(Table table, List<LeafTable> leaves, long cap) {
        this(table, leaves, cap, null);
    }

    private ChangeBuffer(Table table, List<LeafTable> leaves, long cap, @Nullable ChangeBuffer leader) {
        super(leaves);
        this.table = table;
        this.cap = cap;
        this.leader = leader;
    }

    /** A buffer for a linked table, with this one as its leader. */
    public ChangeBuffer forLinked(Table linked, List<LeafTable> linkedLeaves) {
        return new ChangeBuffer(linked, linkedLeaves, cap, this);
    }

    boolean isLinked() {
        return leader != null;
    }

    ChangeBuffer leaderOrSelf() {
        return leader == null ? this : leader;
    }

    /** Takes the commits up to a version as one, and drops those that a snapshot holds already. It never blocks. */
    public synchronized TableCommit takeBetween(Version snapshot, Version last) throws ReplicationException {
        requireWhole();
        List<RowChange> all = new ArrayList<>();
        boolean anyTruncated = false;
        boolean anyDdl = false;
        while (!queue.isEmpty() && last.reaches(queue.element().version())) {
            TableCommit next = queue.remove();
            queuedBytes -= next.bytes();
            if (!snapshot.reaches(next.version())) {
                if (next.truncated()) {
                    all.clear();
                }
                all.addAll(next.changes());
                anyTruncated |= next.truncated();
                anyDdl |= next.mayFollowDdl();
            }
        }
        return new TableCommit(last, anyTruncated, all, anyDdl, 0);
    }

    /** Has {@link #take} return soon, with an empty commit if there is no other. */
    public synchronized void wake() {
        woken = true;
        notifyAll();
    }

    /** Blocks for the next transaction, or for an empty one while the stream moves towards a wanted version. */
    public synchronized TableCommit take() throws InterruptedException, ReplicationException {
        inHand = null;
        while (true) {
            requireWhole();
            TableCommit next = queue.poll();
            if (next != null) {
                queuedBytes -= next.bytes();
                taken = next.version();
                inHand = taken;
                return next;
            }
            if (woken || hasWantedProgress()) {
                woken = false;
                taken = taken.max(reached);
                return new TableCommit(taken, false, List.of(), false, 0);
            }
            wait();
        }
    }

    /**
     * The transaction just taken, with the small ones that wait behind it. A reader that has fallen behind then takes
     * the mirror's lock once for them all, and no state that it skips would have been seen for long.
     */
    public synchronized TableCommit withBacklog(TableCommit first) {
        if (queue.isEmpty()) {
            return first;
        }
        List<RowChange> all = new ArrayList<>(first.changes());
        long allBytes = first.bytes();
        for (TableCommit next = queue.peek();
                next != null
                        && !next.mayFollowDdl()
                        && all.size() + next.changes().size() <= MOST_JOINED;
                next = queue.peek()) {
            queue.remove();
            queuedBytes -= next.bytes();
            allBytes += next.bytes();
            taken = next.version();
            all.addAll(next.changes());
        }
        return new TableCommit(taken, first.truncated(), all, first.mayFollowDdl(), allBytes);
    }

    /** The oldest commit that the reader has not finished with, which it has when it asks for the next. */
    public synchronized Optional<Version> oldestUnapplied() {
        return Optional.ofNullable(inHand)
                .or(() -> Optional.ofNullable(queue.peek()).map(TableCommit::version));
    }

    /** Asks to hear of progress up to this version. Unasked, the reader sleeps through other tables' commits. */
    public synchronized void want(Version version) {
        wanted = wanted.max(version);
        if (hasWantedProgress()) {
            notifyAll();
        }
    }

    /** Breaks the buffer, and wakes its reader with this note. */
    public synchronized void abandon(String reason) {
        broken = reason;
        queue.clear();
        notifyAll();
    }

    public void requireWhole() throws ReplicationException {
        String reason = broken;
        if (reason != null) {
            throw new ReplicationException(reason);
        }
    }

    @Override
    void change(RelationMessage relation, byte kind, ByteBuffer message) {
        if (broken != null) {
            return;
        }
        RowDecoder decoder = decoders.get(relation.oid());
        if (decoder == null || !decoder.isFor(relation)) {
            decoder = new RowDecoder(relation, table);
            decoders.put(relation.oid(), decoder);
            mayFollowDdl = true;
            if (!decoder.fits()) {
                giveUp("The table's columns have changed, so it is loaded again.");
                return;
            }
        }
        bytes += message.remaining()
                + BYTES_PER_CHANGE
                + (long) BYTES_PER_CELL * table.columns().size();
        if (bytes + queuedBytes > cap) {
            giveUp("More changed at once than is worth buffering, so the table is loaded again.");
            return;
        }
        changes.add(decoder.read(kind, message));
    }

    @Override
    void truncate(Set<Long> relations) {
        if (!relations.containsAll(leaves)) {
            giveUp("A partition was truncated, so the table is loaded again.");
        }
        changes.clear();
        bytes = 0;
        truncated = true;
        mayFollowDdl = true;
    }

    @Override
    synchronized void commit(int xid, Version version) {
        if (broken == null) {
            queue.add(new TableCommit(version, truncated, changes, mayFollowDdl, bytes));
            queuedBytes += bytes;
            notifyAll();
        }
        changes = new ArrayList<>();
        truncated = false;
        mayFollowDdl = false;
        bytes = 0;
    }

    @Override
    synchronized void reach(Version version) {
        reached = version;
        if (hasWantedProgress()) {
            notifyAll();
        }
    }

    @GuardedBy("this")
    private boolean hasWantedProgress() {
        return !taken.reaches(wanted) && !taken.reaches(reached);
    }

    private void giveUp(String reason) {
        changes = new ArrayList<>();
        abandon(reason);
    }
}
