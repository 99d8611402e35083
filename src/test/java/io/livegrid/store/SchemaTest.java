package io.livegrid.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SchemaTest {
    static final String NEWER_MIGRATION = """
            INSERT INTO livegrid.flyway_schema_history
                (installed_rank, version, description, type, script, installed_by, execution_time, success)
            VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 'a newer server', 1, true)""";

    private final TestDatabase database = TestCluster.shared().createDatabase();

    @AfterEach
    void drop() {
        database.close();
    }

    @Test
    void everyScriptIsListed() {
        assertThat(new File("src/main/resources/db/migration").list())
                .containsExactlyInAnyOrderElementsOf(Migrations.SCRIPTS);
    }

    @Test
    void serversThatStartTogetherMigrateOnce() {
        List<CompletableFuture<Optional<String>>> starts = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> StoreSchema.prepare(database.url()), work -> new Thread(work).start()))
                .limit(4)
                .toList();
        assertThat(starts).allSatisfy(start -> assertThat(start.join()).isEmpty());
        assertThat(database.column("SELECT script FROM livegrid.flyway_schema_history"))
                .hasSameSizeAs(Migrations.SCRIPTS);
    }

    @Test
    void aNewerSchemaIsNamedAndLeftAlone() {
        assertThat(StoreSchema.prepare(database.url())).isEmpty();
        database.execute(NEWER_MIGRATION, "DROP TABLE livegrid.room");
        assertThat(StoreSchema.prepare(database.url()).orElseThrow()).contains("version 99", "Upgrade this server");
        assertThat(database.column("SELECT to_regclass('livegrid.room') IS NULL"))
                .containsExactly("t");
    }

    @Test
    void theStatementsInANoteAreAllThatARoleNeeds() {
        database.execute(
                "CREATE SCHEMA livegrid",
                "CREATE TABLE livegrid.of_the_administrator ()",
                "CREATE ROLE \"First Role\" LOGIN",
                "ALTER ROLE \"First Role\" SET default_transaction_read_only = on",
                "CREATE ROLE second_role LOGIN");
        follow("First Role", "ALTER ROLE");
        follow("First Role", "CREATE ON SCHEMA");
        assertThat(StoreSchema.prepare(database.urlFor("First Role"))).isEmpty();
        assertThat(StoreSchema.prepare(database.urlFor("First Role")))
                .as("at the next start")
                .isEmpty();
        follow("second_role", "ON ALL TABLES");
        assertThat(StoreSchema.prepare(database.urlFor("second_role"))).isEmpty();
    }

    @Test
    void aStandbyStoresNothing() throws IOException {
        try (TestCluster cluster = TestCluster.start(Map.of())) {
            TestDatabase copy = cluster.createDatabase();
            assertThat(StoreSchema.prepare(copy.url())).isEmpty();
            Files.createFile(cluster.dataDir().resolve("standby.signal"));
            cluster.restart();
            assertThat(StoreSchema.prepare(copy.url()).orElseThrow()).contains("standby");
        }
    }

    private void follow(String role, String expected) {
        String note = StoreSchema.prepare(database.urlFor(role)).orElseThrow();
        assertThat(note).contains(expected);
        database.execute(note.substring(note.indexOf("Run ") + 4, note.length() - 1));
    }
}
