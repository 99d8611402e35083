package io.livegrid.store;

import io.livegrid.json.RawJson;
import io.livegrid.json.SelectionJson;
import io.livegrid.query.request.Selection;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A room that has members on this server. Its selection is only updated by reading the database, even after its own
 * write, so all servers converge on the last committed selection.
 */
public final class Room {
    final String id;
    final Set<Runnable> listeners = ConcurrentHashMap.newKeySet();

    private final Store store;
    private final CoalescingTask reads;
    private final CoalescingTask writes = new CoalescingTask(this::write);
    private volatile Selection wanted = Selection.NONE;
    private volatile Selection selection = Selection.NONE;
    private volatile @Nullable String revision;

    Room(String id, Store store, CoalescingTask reads) {
        this.id = id;
        this.store = store;
        this.reads = reads;
    }

    /** The same object for as long as the selection is the same. */
    public Selection selection() {
        return selection;
    }

    /** Completes once {@link #selection} is current. A room with no stored selection starts with {@code first}. */
    public CompletableFuture<Void> enter(@Nullable Selection first) {
        RawJson json = first == null ? null : SelectionJson.of(first);
        return store.transaction(() -> json == null
                        ? RoomRow.keepAndExpire(Set.of(id))
                        : RoomRow.keepAndExpire(Set.of(id)).chain(() -> RoomRow.putIfAbsent(id, json)))
                .thenCompose(entered -> reads.next());
    }

    /**
     * Completes once {@link #selection} is this one or a later one. Calls during a write are coalesced; the last wins.
     */
    public CompletableFuture<Void> select(Selection next) {
        wanted = next;
        return writes.next().thenCompose(written -> reads.next());
    }

    boolean isAt(@Nullable String storedRevision) {
        return Objects.equals(revision, storedRevision);
    }

    /** @param row null if the room has no stored selection */
    void update(@Nullable RoomRow row) {
        Selection stored = row == null ? Selection.NONE : row.selection();
        revision = row == null ? null : row.revision();
        if (!stored.equals(selection)) {
            selection = stored;
            listeners.forEach(Runnable::run);
        }
    }

    private CompletableFuture<Void> write() {
        RawJson json = SelectionJson.of(wanted);
        return store.transaction(() -> RoomRow.put(id, json)).thenAccept(written -> {
            if (!written) {
                throw Store.newerFormat("this room's selection");
            }
        });
    }
}
