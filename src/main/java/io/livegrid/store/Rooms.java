package io.livegrid.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The rooms that have members on this server. It polls for changes, which unlike LISTEN survives poolers and outages.
 */
@Singleton
public final class Rooms {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration EXPIRY_INTERVAL = Duration.ofHours(1);

    /** The rooms whose revision has changed, and the rows of those that have one. */
    private record Changes(List<String> ids, List<RoomRow> rows) {}

    private final Store store;
    private final CoalescingTask reads = new CoalescingTask(this::read);

    @GuardedBy("this")
    private final Map<String, Room> occupied = new HashMap<>();

    Rooms(Store store) {
        this.store = store;
        store.repeat(POLL, reads::next);
        store.repeat(
                EXPIRY_INTERVAL,
                () -> store.transaction(() -> RoomRow.keepAndExpire(snapshot().keySet())));
    }

    /** {@code onChange} runs on any thread when the room's selection has changed. It also identifies the member. */
    public synchronized Room join(String table, String name, Runnable onChange) {
        // Hashing gives a fixed-length ASCII id, whatever the names and the database's encoding.
        String id = UUID.nameUUIDFromBytes((table.length() + ":" + table + name).getBytes(UTF_8))
                .toString();
        Room room = occupied.computeIfAbsent(id, key -> new Room(id, store, reads));
        room.listeners.add(onChange);
        return room;
    }

    public synchronized void leave(Room room, Runnable onChange) {
        room.listeners.remove(onChange);
        if (room.listeners.isEmpty()) {
            occupied.remove(room.id, room);
        }
    }

    private synchronized Map<String, Room> snapshot() {
        return Map.copyOf(occupied);
    }

    private CompletableFuture<Void> read() {
        Map<String, Room> rooms = snapshot();
        if (rooms.isEmpty()) {
            return CompletableFuture.completedFuture(null);
        }
        return store.transaction(() -> RoomRow.revisions(rooms.keySet()).chain(stored -> changes(rooms, stored)))
                .thenAccept(changes -> {
                    Map<String, RoomRow> rows =
                            changes.rows.stream().collect(Collectors.toMap(RoomRow::id, Function.identity()));
                    changes.ids.forEach(id -> requireNonNull(rooms.get(id)).update(rows.get(id)));
                });
    }

    private static Uni<Changes> changes(Map<String, Room> rooms, Map<String, String> revisions) {
        List<String> ids = rooms.values().stream()
                .filter(room -> !room.isAt(revisions.get(room.id)))
                .map(room -> room.id)
                .toList();
        return RoomRow.of(ids).map(rows -> new Changes(ids, rows));
    }
}
