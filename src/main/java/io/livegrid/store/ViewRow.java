package io.livegrid.store;

import io.livegrid.json.RawJson;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.util.List;
import java.util.UUID;

/** A saved view, as stored. */
@Entity
@Table(schema = "livegrid", name = "saved_view")
public class ViewRow extends PanacheEntityBase {
    @Id
    private UUID id = new UUID(0, 0);

    @SuppressWarnings("UnusedVariable") // Queries order by it.
    @Column(insertable = false, updatable = false)
    private long position;

    @Column(name = "table_name")
    private String tableName = "";

    private String owner = "";
    private boolean shared;
    private int format;
    private String content = "";

    static ViewRow of(String table, SavedView view) {
        ViewRow row = new ViewRow();
        row.id = view.id();
        row.tableName = table;
        row.owner = view.owner();
        row.set(view);
        return row;
    }

    /** The shared views of a table and those of one owner, oldest first. */
    static Uni<List<ViewRow>> listFor(String table, String owner) {
        return list("tableName = ?1 and (shared = true or owner = ?2) order by position", table, owner);
    }

    static Uni<Long> countOwned(String table, String owner) {
        return count("tableName = ?1 and owner = ?2", table, owner);
    }

    /** Gives null if the table has no such view. */
    static Uni<ViewRow> lookUp(String table, UUID id, LockModeType lock) {
        return ViewRow.<ViewRow>findById(id, lock).map(row -> row == null || row.tableName.equals(table) ? row : null);
    }

    boolean hasNewerFormat() {
        return format > Store.FORMAT;
    }

    SavedView view() {
        return ViewJson.fromStored(id, owner, shared, new RawJson(content));
    }

    void set(SavedView view) {
        shared = view.shared();
        format = Store.FORMAT;
        content = ViewJson.toStored(view).text();
    }
}
