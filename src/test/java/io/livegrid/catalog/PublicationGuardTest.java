package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A published table without a replica identity refuses its owner's updates. */
class PublicationGuardTest extends CatalogFixture {
    private static final String TABLE = """
            CREATE DOMAIN code AS int;
            CREATE TABLE items (id code PRIMARY KEY, other int NOT NULL, n int);
            CREATE UNIQUE INDEX by_other ON items (other);
            INSERT INTO items VALUES (1, 1, 1);
            CREATE TABLE bystander (id int PRIMARY KEY)""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ALTER TABLE items DROP CONSTRAINT items_pkey",
                "ALTER TABLE items DROP COLUMN id",
                "ALTER TABLE items REPLICA IDENTITY NOTHING",
                "ALTER TABLE items DROP CONSTRAINT items_pkey, ADD PRIMARY KEY (id) DEFERRABLE",
                "ALTER TABLE items REPLICA IDENTITY USING INDEX by_other; DROP INDEX by_other",
                "SET LOCAL session_replication_role = replica; DROP DOMAIN code CASCADE",
                "ALTER TABLE items REPLICA IDENTITY FULL, ADD twice int GENERATED ALWAYS AS (n * 2) VIRTUAL"
            })
    void withTheEventTriggerAMigrationCanUpdateStraightAway(String migration) throws IOException {
        assumeTrue(database.version() >= 18 || !migration.contains("VIRTUAL"));
        database.execute(TABLE, Files.readString(Path.of("deploy/publication-guard.sql")));
        open();
        awaitMemory("items");
        awaitMemory("bystander");
        Viewer viewer = view("items");
        database.execute("ALTER TABLE items ADD harmless int DEFAULT 0");
        assertThat(published()).containsExactly("bystander", "items");

        database.execute("BEGIN; " + migration + "; UPDATE items SET n = 77; COMMIT");

        assertThat(published()).containsExactly("bystander");
        eventually(() -> assertThat(viewer.rows()).singleElement().asString().contains("77"));
    }

    @Test
    void withoutItAVirtualColumnInTheIdentityIsSoonUnpublished() {
        assumeTrue(database.version() >= 18);
        database.execute(TABLE, "ALTER TABLE items REPLICA IDENTITY FULL");
        open();
        awaitMemory("items");

        database.execute("ALTER TABLE items ADD twice int GENERATED ALWAYS AS (n * 2) VIRTUAL");

        eventually(() -> assertThat(published()).isEmpty());
        database.execute("UPDATE items SET n = 2");
    }

    @Test
    void aTableThatCannotBeUnpublishedGetsOneWarningWithTheFix() {
        database.execute(ITEMS, "CREATE PUBLICATION livegrid FOR TABLE items");
        List<String> warnings = warningsOf("io.livegrid.replication");
        open(reader("REPLICATION"), AMPLE);
        awaitMemory("items");

        database.execute("ALTER TABLE items DROP CONSTRAINT items_pkey");

        eventually(() -> assertThat(warnings).isNotEmpty());
        steadily(() -> assertThat(warnings)
                .singleElement()
                .asString()
                .contains("ALTER PUBLICATION livegrid DROP TABLE ONLY public.items"));
    }
}
