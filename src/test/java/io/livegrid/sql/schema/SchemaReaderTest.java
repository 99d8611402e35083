package io.livegrid.sql.schema;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.table.Column;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SchemaReaderTest {
    private final TestDatabase database = TestCluster.shared().createDatabase();

    @AfterEach
    void dropDatabase() {
        database.close();
    }

    @Test
    void typesAreFoundThroughDomainsAndArrays() throws SQLException {
        int scale = database.version() >= 15 ? -2 : 2;
        database.execute("""
                CREATE EXTENSION citext;
                CREATE TYPE mood AS ENUM ('sad', 'glad');
                ALTER TYPE mood ADD VALUE 'calm' BEFORE 'glad';
                CREATE DOMAIN money2 AS numeric(12, 2);
                CREATE DOMAIN price AS money2;
                CREATE DOMAIN moods AS mood[];
                CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
                CREATE TABLE t (a varchar(3), b char(3), c citext, d uuid, e int2, f int8, g numeric, h price, i real,
                    j bool, k date, l time, m timestamptz, n timestamp, o mood, p moods, q text[], r text[][], s int[],
                    t jsonb, u timetz, v name, w text COLLATE loose, x numeric(3, %d))""".formatted(scale));
        Table table = table(database.url(), "t");
        assertThat(table.columns().stream().map(column -> column.type().label()))
                .containsExactly(("text text text text integer bigint decimal decimal float boolean date time timestamp"
                                + " localTimestamp enum list list other other other other other text decimal")
                        .split(" "));
        assertThat(column(table, "g").storage())
                .usingRecursiveComparison()
                .ignoringFields("type")
                .isEqualTo(new Storage("numeric", false, 0, 0, false));
        assertThat(column(table, "h").storage())
                .usingRecursiveComparison()
                .ignoringFields("type")
                .isEqualTo(new Storage("numeric", true, 12, 2, false));
        assertThat(column(table, "x").storage())
                .usingRecursiveComparison()
                .ignoringFields("type")
                .isEqualTo(new Storage("numeric", false, 3, scale, false));
        assertThat(column(table, "p").storage())
                .usingRecursiveComparison()
                .ignoringFields("type")
                .isEqualTo(new Storage("mood", true, 0, 0, false));
        assertThat(column(table, "w").storage())
                .usingRecursiveComparison()
                .ignoringFields("type")
                .isEqualTo(new Storage("text", false, 0, 0, true));
        assertThat(column(table, "o").options()).containsExactly("sad", "calm", "glad");
        assertThat(column(table, "p").options()).containsExactly("sad", "calm", "glad");
    }

    @Test
    void keyIsThePrimaryKeyThenTheIdentityThenAUniqueIndexWithoutNulls() throws SQLException {
        database.execute("""
                CREATE TABLE a (x int NOT NULL UNIQUE, y int, z int, w int, PRIMARY KEY (z, y) INCLUDE (w));
                CREATE TABLE b (x int NOT NULL UNIQUE, y int NOT NULL UNIQUE);
                ALTER TABLE b REPLICA IDENTITY USING INDEX b_y_key;
                CREATE TABLE c (x int UNIQUE, y int NOT NULL UNIQUE);
                CREATE TABLE d (x int NOT NULL);
                CREATE UNIQUE INDEX ON d (x) WHERE x > 0;
                CREATE UNIQUE INDEX ON d (abs(x));
                CREATE TABLE e (x int PRIMARY KEY);
                CREATE TABLE f () INHERITS (e);
                CREATE TABLE g (x int PRIMARY KEY) PARTITION BY HASH (x)""");
        assertThat(read(database.url(), "*").stream()
                        .map(relation -> relation.table().name()
                                + relation.table().key().stream()
                                        .map(Column::name)
                                        .toList()))
                .containsExactly("a[z, y]", "b[y]", "c[y]", "d[]", "e[]", "f[]", "g[x]");
    }

    @Test
    void columnsFollowTheRolesRights() throws SQLException {
        String role = "clerk_" + database.name();
        database.execute("""
                CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, secret int, fixed int, open int,
                    twice int GENERATED ALWAYS AS (open * 2) STORED);
                CREATE TABLE hidden (id int);
                CREATE TABLE nameless (id int PRIMARY KEY, n int);
                CREATE ROLE clerk LOGIN;
                GRANT SELECT (id, fixed, open, twice), UPDATE (id, open, twice) ON t TO clerk;
                GRANT SELECT (n), UPDATE ON nameless TO clerk""".replace("clerk", role));
        DatabaseUrl url = database.urlFor(role);
        assertThat(names(url, "*")).containsExactly("nameless", "t");
        assertThat(table(url, "t").columnNames()).containsExactly("id", "fixed", "open", "twice");
        assertThat(table(url, "t").columns().stream().filter(Column::writable).map(Column::name))
                .containsExactly("open");
        assertThat(table(url, "nameless").hasKey()).isFalse();
        assertThat(read(url, "nameless").get(0).writable()).isFalse();
    }

    @Test
    void patternsChooseTablesAndNeverOurOwn() throws SQLException {
        database.execute("""
                CREATE SCHEMA sales; CREATE SCHEMA livegrid;
                CREATE TABLE a_b (x int); CREATE TABLE axb (x int); CREATE TABLE "v1.2" (x int);
                CREATE VIEW sales.orders AS SELECT 1; CREATE TABLE sales.other (x int);
                CREATE TABLE livegrid.views (x int)""");
        assertThat(names(database.url(), "public.*")).containsExactly("a_b", "axb", "v1.2");
        assertThat(names(database.url(), "a_b", "sales.ord*", "v1.2")).containsExactly("a_b", "v1.2", "sales.orders");
        assertThat(names(database.url(), "*.*")).hasSize(5);
        assertThat(names(database.url(), "livegrid.views", "pg_catalog.pg_authid"))
                .isEmpty();
    }

    @Test
    void serversThatStartTogetherAllFindTheCollation() throws Exception {
        Callable<List<String>> install = () -> {
            try (Connection connection = database.connect()) {
                return Installation.install(connection);
            }
        };
        ExecutorService servers = Executors.newFixedThreadPool(4);
        try {
            for (Future<List<String>> warnings : servers.invokeAll(Collections.nCopies(4, install))) {
                assertThat(warnings.get()).isEmpty();
            }
        } finally {
            servers.shutdown();
        }
        assertThat(database.column("SELECT 'item2' < 'item10' COLLATE livegrid.und_natural"))
                .containsExactly("t");
    }

    private static Column column(Table table, String name) {
        return table.column(name).orElseThrow();
    }

    private static Table table(DatabaseUrl url, String name) throws SQLException {
        return read(url, name).get(0).table();
    }

    private static List<String> names(DatabaseUrl url, String... patterns) throws SQLException {
        return read(url, patterns).stream()
                .map(relation -> relation.table().name())
                .toList();
    }

    private static List<Relation> read(DatabaseUrl url, String... patterns) throws SQLException {
        try (Connection connection = url.connect()) {
            return new SchemaReader(List.of(patterns), true).read(connection);
        }
    }
}
