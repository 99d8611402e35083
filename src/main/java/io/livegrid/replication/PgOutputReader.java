package io.livegrid.replication;

import io.livegrid.table.Version;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.postgresql.copy.CopyDual;

/**
 * One unbroken stream of commits, which it hands to the listeners of their tables. A listener gets every transaction that commits
 * after it was attached, and perhaps the end of one that committed before.
 *
 * <p>This speaks the streaming protocol itself, since the driver's own reader hides keepalives. They say at once how
 * far the log has been read when there is nothing to send, which a query needs in order to trust a mirror.
 */
public final class PgOutputReader {
    private static final long REPORT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long POSTGRES_EPOCH_MILLIS = 946_684_800_000L;
    private static final int DATA_HEADER_BYTES = 25;
    private static final int REPORT_BYTES = 34;

    private final BooleanSupplier hasSynchronousStandbys;
    private final List<TableListener> listeners = new CopyOnWriteArrayList<>();
    private final Map<Long, List<TableListener>> listenersByLeaf = new ConcurrentHashMap<>();
    private volatile Version position;
    private volatile Version confirmable = Version.NONE;

    // Only the stream's thread touches these.
    private final Map<Long, RelationMessage> relationsByOid = new HashMap<>();
    private final Set<TableListener> touched = new HashSet<>();
    private int xid;
    private Version confirmed = Version.NONE;

    PgOutputReader(Version start, BooleanSupplier hasSynchronousStandbys) {
        this.position = start;
        this.hasSynchronousStandbys = hasSynchronousStandbys;
    }

    /** Whether a commit may be streamed long before other sessions see it. */
    public boolean commitsAwaitStandbys() {
        return hasSynchronousStandbys.getAsBoolean();
    }

    public synchronized void attach(TableListener listener) {
        listeners.add(listener);
        for (long leaf : listener.leaves) {
            listenersByLeaf
                    .computeIfAbsent(leaf, oid -> new CopyOnWriteArrayList<>())
                    .add(listener);
        }
    }

    public synchronized void detach(TableListener listener) {
        listeners.remove(listener);
        for (long leaf : listener.leaves) {
            listenersByLeaf.computeIfPresent(leaf, (oid, all) -> all.remove(listener) && all.isEmpty() ? null : all);
        }
    }

    public synchronized boolean isAttached(TableListener listener) {
        return listeners.contains(listener);
    }

    /** Every commit up to here has been handed to the listeners. */
    public Version position() {
        return position;
    }

    /** Lets the next report say that the log up to here may be recycled. No commit before it may still be waiting. */
    void confirm(Version version) {
        confirmable = version;
    }

    /** Reads until the stream ends or fails. */
    void read(CopyDual stream) throws SQLException {
        long reported = System.nanoTime();
        for (byte[] bytes = stream.readFromCopy(); bytes != null; bytes = stream.readFromCopy()) {
            ByteBuffer message = ByteBuffer.wrap(bytes);
            boolean keepalive = message.get() == 'k';
            if (keepalive) {
                reach(new Version(message.getLong()));
            } else {
                decode(message.position(DATA_HEADER_BYTES));
            }
            // The sender's last act before it sleeps is a keepalive, and it misses a commit made meanwhile. An answer
            // makes it look again.
            if (keepalive || System.nanoTime() - reported > REPORT_NANOS) {
                report(stream);
                reported = System.nanoTime();
            }
        }
    }

    private void decode(ByteBuffer message) {
        byte kind = message.get();
        switch (kind) {
            case 'B' -> xid = message.getInt(message.position() + 2 * Long.BYTES);
            case 'C' -> commit(new Version(message.getLong(message.position() + 1 + Long.BYTES)));
            case 'R' -> {
                RelationMessage relation = RelationMessage.read(message);
                relationsByOid.put(relation.oid(), relation);
            }
            case 'I', 'U', 'D' -> change(kind, message);
            case 'T' -> truncate(message);
            default -> {
                // Types and origins do not matter here, and a logical message only makes its commit arrive.
            }
        }
    }

    private void change(byte kind, ByteBuffer message) {
        long leaf = Integer.toUnsignedLong(message.getInt());
        int start = message.position();
        for (TableListener listener : listenersByLeaf.getOrDefault(leaf, List.of())) {
            touched.add(listener);
            listener.change(Objects.requireNonNull(relationsByOid.get(leaf)), kind, message.position(start));
        }
    }

    private void truncate(ByteBuffer message) {
        int count = message.getInt();
        message.get(); // options
        Set<Long> relations = new HashSet<>();
        Set<TableListener> affected = new HashSet<>();
        for (int i = 0; i < count; i++) {
            long leaf = Integer.toUnsignedLong(message.getInt());
            relations.add(leaf);
            affected.addAll(listenersByLeaf.getOrDefault(leaf, List.of()));
        }
        affected.forEach(listener -> listener.truncate(relations));
        touched.addAll(affected);
    }

    private void commit(Version version) {
        // CommitGate must know of a commit before the mirror can apply it.
        touched.stream().filter(CommitListener.class::isInstance).forEach(listener -> listener.commit(xid, version));
        List<ChangeBuffer> buffers = touched.stream()
                .filter(ChangeBuffer.class::isInstance)
                .map(ChangeBuffer.class::cast)
                .toList();
        // Linked buffers first: a leader's commit wakes the thread that reads them.
        buffers.stream().filter(ChangeBuffer::isLinked).forEach(buffer -> buffer.commit(xid, version));
        buffers.stream().map(ChangeBuffer::leaderOrSelf).distinct().forEach(buffer -> buffer.commit(xid, version));
        touched.clear();
        reach(version);
    }

    private void reach(Version version) {
        Version reached = position.max(version);
        position = reached;
        for (TableListener listener : listeners) {
            listener.reach(reached);
        }
    }

    /**
     * PostgreSQL takes no reader for a synchronous standby while its flush position is unknown, so reports leave that
     * out. But only a flush position lets it recycle the log. So one is sent and, in the same packet, taken back.
     */
    private void report(CopyDual stream) throws SQLException {
        Version due = confirmable;
        if (!confirmed.reaches(due)) {
            write(stream, due, due);
            confirmed = due;
        }
        write(stream, position, Version.NONE);
        stream.flushCopy();
    }

    private static void write(CopyDual stream, Version read, Version flushed) throws SQLException {
        ByteBuffer report = ByteBuffer.allocate(REPORT_BYTES)
                .put((byte) 'r')
                .putLong(read.position()) // received
                .putLong(flushed.position()) // flushed
                .putLong(read.position()) // applied
                .putLong(TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis() - POSTGRES_EPOCH_MILLIS))
                .put((byte) 0);
        stream.writeToCopy(report.array(), 0, REPORT_BYTES);
    }
}
