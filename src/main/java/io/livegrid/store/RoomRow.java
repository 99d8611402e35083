package io.livegrid.store;

import io.livegrid.json.RawJson;
import io.livegrid.json.SelectionJson;
import io.livegrid.query.request.Selection;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * A room's selection, as stored. A list of room ids is passed as one string, since the number of parameters is limited.
 */
@Entity
@Table(schema = "livegrid", name = "room")
public class RoomRow extends PanacheEntityBase {
    private static final String INSERT =
            "INSERT INTO livegrid.room AS old (id, revision, format, content) VALUES (?1, ?2, ?3, ?4) ON CONFLICT (id) ";

    private static final String REPLACE = """
            DO UPDATE SET revision = excluded.revision, format = excluded.format, content = excluded.content,
                          used_at = now()
            WHERE old.format <= excluded.format""";

    private static final String AMONG = "id = ANY (string_to_array(?1, ','))";

    // Rows that another server has locked are skipped, so that two servers never wait for each other.
    private static final String KEEP =
            "UPDATE livegrid.room SET used_at = now() WHERE id IN (SELECT id FROM livegrid.room" + " WHERE " + AMONG
                    + " AND used_at < now() - interval '1 hour' FOR UPDATE SKIP LOCKED)";

    private static final String EXPIRE = "DELETE FROM livegrid.room WHERE id IN (SELECT id FROM livegrid.room"
            + " WHERE used_at < now() - interval '7 days' FOR UPDATE SKIP LOCKED)";

    @Id
    private String id = "";

    private String revision = "";
    private int format;
    private String content = "";

    /** The revision of each of these rooms that has a stored selection, by id. */
    static Uni<Map<String, String>> revisions(Collection<String> ids) {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(
                                "SELECT id, revision FROM livegrid.room WHERE " + AMONG, Object[].class)
                        .setParameter(1, String.join(",", ids))
                        .getResultList())
                .map(rows -> rows.stream().collect(Collectors.toMap(row -> (String) row[0], row -> (String) row[1])));
    }

    static Uni<List<RoomRow>> of(List<String> ids) {
        return ids.isEmpty()
                ? Uni.createFrom().item(List.of())
                : Panache.getSession()
                        .chain(session -> session.createNativeQuery(
                                        "SELECT id, revision, format, content FROM livegrid.room WHERE " + AMONG,
                                        RoomRow.class)
                                .setParameter(1, String.join(",", ids))
                                .getResultList());
    }

    /** Gives false, and writes nothing, if the row has a newer format. */
    static Uni<Boolean> put(String id, RawJson selection) {
        return insert(id, selection, REPLACE).map(count -> count > 0);
    }

    static Uni<Integer> putIfAbsent(String id, RawJson selection) {
        return insert(id, selection, "DO NOTHING");
    }

    /** Marks these rooms as in use, and deletes those that no server has marked for a week. */
    static Uni<Integer> keepAndExpire(Collection<String> inUse) {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(KEEP)
                        .setParameter(1, String.join(",", inUse))
                        .executeUpdate()
                        .chain(() -> session.createNativeQuery(EXPIRE).executeUpdate()));
    }

    String id() {
        return id;
    }

    String revision() {
        return revision;
    }

    Selection selection() {
        return format > Store.FORMAT ? Selection.NONE : SelectionJson.fromStored(new RawJson(content));
    }

    private static Uni<Integer> insert(String id, RawJson selection, String onConflict) {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(INSERT + onConflict)
                        .setParameter(1, id)
                        .setParameter(2, UUID.randomUUID().toString())
                        .setParameter(3, Store.FORMAT)
                        .setParameter(4, selection.text())
                        .executeUpdate());
    }
}
