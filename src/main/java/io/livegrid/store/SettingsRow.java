package io.livegrid.store;

import io.livegrid.json.RawJson;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * One table's settings, as stored. Startup waits for them, so queries are native SQL: the HQL parser is slow to load.
 */
@Entity
@Table(schema = "livegrid", name = "table_settings")
public class SettingsRow extends PanacheEntityBase {
    private static final String UPSERT = """
            INSERT INTO livegrid.table_settings AS old (table_name, revision, format, content) VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT (table_name) DO UPDATE
            SET revision = excluded.revision, format = excluded.format, content = excluded.content
            WHERE old.format <= excluded.format""";

    @Id
    @Column(name = "table_name")
    private String tableName = "";

    private String revision = "";
    private int format;
    private String content = "";

    /** By table name. */
    static Uni<Map<String, String>> revisions() {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(
                                "SELECT table_name, revision FROM livegrid.table_settings", Object[].class)
                        .getResultList())
                .map(rows -> rows.stream().collect(Collectors.toMap(row -> (String) row[0], row -> (String) row[1])));
    }

    static Uni<List<SettingsRow>> of(List<String> tables) {
        // A reactive session allows only one request at a time.
        return Multi.createFrom()
                .iterable(tables)
                .onItem()
                .transformToUniAndConcatenate(table -> SettingsRow.<SettingsRow>findById(table))
                .collect()
                .asList();
    }

    /** Gives false, and writes nothing, if the row has a newer format. */
    static Uni<Boolean> put(String table, RawJson content) {
        return Panache.getSession()
                .chain(session -> session.createNativeQuery(UPSERT)
                        .setParameter(1, table)
                        .setParameter(2, UUID.randomUUID().toString())
                        .setParameter(3, Store.FORMAT)
                        .setParameter(4, content.text())
                        .executeUpdate())
                .map(count -> count > 0);
    }

    String tableName() {
        return tableName;
    }

    String revision() {
        return revision;
    }

    TableSettings settings() {
        return format > Store.FORMAT ? TableSettings.NONE : TableSettings.of(new RawJson(content));
    }
}
