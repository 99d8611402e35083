package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Operator;
import io.livegrid.query.request.Condition;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Changes to rows reach a mirror exactly. */
class StreamTest extends CatalogFixture {
    private static final String LARGE = "(SELECT string_agg(md5(n::text), '') FROM generate_series(1, 70) n)";

    @Test
    void smallTableIsInMemoryOnceUsedAndFollowsWrites() {
        database.execute(ITEMS);
        open();
        assertThat(catalog.warnings()).isEmpty();
        assertThat(published()).isEmpty();
        awaitMemory("items");
        assertThat(describe("items")).matches(info -> info.streamed() && info.writable() && info.note() == null);

        Viewer viewer = view("items");
        database.execute(
                "INSERT INTO items VALUES (3, NULL)",
                "UPDATE items SET name = 'uno' WHERE id = 1",
                "DELETE FROM items WHERE id = 2");
        viewer.awaitMirrored("1|uno", "3|null");
    }

    @Test
    void viewThatAChangeDoesNotAffectIsLeftAlone() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.filter = new Condition.Test("name", Operator.EQ, "one", false);
        Viewer viewer = view("items", request.build());
        viewer.awaitMirrored("1|one");
        int reads = viewer.reads();
        database.execute("UPDATE items SET name = 'zwei' WHERE id = 2");
        steadily(() -> assertThat(viewer.reads()).isEqualTo(reads));
    }

    @Test
    void unchangedToastedValuesAreKeptAlsoWhenTheKeyChanges() {
        database.execute(
                "CREATE TABLE notes (id text PRIMARY KEY, body text, n int)",
                "ALTER TABLE notes ALTER id SET STORAGE EXTERNAL, ALTER body SET STORAGE EXTERNAL",
                "INSERT INTO notes VALUES (" + LARGE + ", repeat('b', 9000), 0), ('z', repeat('c', 9000), 0)");
        String largeKey = database.column("SELECT " + LARGE).get(0);
        open();
        awaitMemory("notes");
        LoadedMirror loadedMirror = catalog.loadedMirror("notes");
        Viewer viewer = view("notes");
        database.execute("UPDATE notes SET n = 1", "UPDATE notes SET id = 'zz' WHERE id = 'z'");
        viewer.awaitMirrored(largeKey + "|" + "b".repeat(9000) + "|1", "zz|" + "c".repeat(9000) + "|1");
        assertThat(catalog.loadedMirror("notes")).isSameAs(loadedMirror);
    }

    @Test
    void keyUpdatesTruncatesAndRepeatedChangesEndAsInTheDatabase() {
        database.execute(
                ITEMS, "CREATE TABLE tags (a int, b text, PRIMARY KEY (b, a)); INSERT INTO tags VALUES (1, 'x')");
        open();
        awaitMemory("items");
        awaitMemory("tags");
        LoadedMirror loadedMirror = catalog.loadedMirror("items");
        Viewer items = view("items");
        Viewer tags = view("tags");

        database.execute("""
                BEGIN;
                UPDATE items SET id = 9 WHERE id = 1; UPDATE items SET id = 1 WHERE id = 2;
                UPDATE items SET id = 2 WHERE id = 9; UPDATE tags SET a = 2;
                SAVEPOINT s; DELETE FROM items; ROLLBACK TO s;
                INSERT INTO items VALUES (5, 'a'); UPDATE items SET name = 'b' WHERE id = 5;
                DELETE FROM items WHERE id = 5; INSERT INTO items VALUES (5, 'c');
                COMMIT""");
        items.awaitMirrored("1|two", "2|one", "5|c");
        tags.awaitMirrored("2|x");

        database.execute("BEGIN; INSERT INTO items VALUES (6, 'gone'); TRUNCATE items, tags;"
                + " INSERT INTO items VALUES (1, 'new'); COMMIT");
        items.awaitMirrored("1|new");
        tags.awaitMirrored();
        assertThat(catalog.loadedMirror("items")).isSameAs(loadedMirror);
        assertThat(items.history().stream().map(CatalogFixture::lines).distinct())
                .containsExactly(List.of("1|one", "2|two"), List.of("1|two", "2|one", "5|c"), List.of("1|new"));
    }

    @Test
    void partitionsMayOrderTheirColumnsDifferently() {
        database.execute(
                "CREATE TABLE parts (id int PRIMARY KEY, name text) PARTITION BY RANGE (id)",
                "CREATE TABLE low PARTITION OF parts FOR VALUES FROM (0) TO (10)",
                "CREATE TABLE high (name text, gone int, id int PRIMARY KEY); ALTER TABLE high DROP gone",
                "ALTER TABLE parts ATTACH PARTITION high FOR VALUES FROM (10) TO (20)",
                "INSERT INTO parts VALUES (1, 'a'), (11, 'b')");
        open();
        awaitMemory("parts");
        awaitMemory("high");
        Viewer parts = view("parts");
        Viewer high = view("high");
        database.execute("UPDATE parts SET id = 12 WHERE id = 1");
        parts.awaitMirrored("11|b", "12|a");
        high.awaitMirrored("b|11", "a|12");
        assertThat(published()).containsExactly("high", "low");
    }

    @Test
    void oddValuesAreTheSameCopiedStreamedAndQueriedWhateverTheDatabaseSets() {
        String values = """
                (%d, E'tab\\t line\\n back\\\\ \\\\N \\b\\f\\r\\013 é😀', 'NaN', 123456789012345678901234567890.5,
                 0.1::float8 + 0.2, '-Infinity', '0044-03-15 BC', '24:00', '2025-03-01 12:00+00', 'infinity',
                 '{a,NULL,"NULL"}', '1 day 2 hours', '\\x00ff')""";
        database.execute(
                "ALTER DATABASE " + database.name() + " SET DateStyle = 'German'",
                "ALTER DATABASE " + database.name() + " SET TimeZone = 'Asia/Kolkata'",
                "ALTER DATABASE " + database.name() + " SET IntervalStyle = 'iso_8601'",
                "ALTER DATABASE " + database.name() + " SET extra_float_digits = -3",
                "ALTER DATABASE " + database.name() + " SET bytea_output = 'escape'",
                "CREATE TABLE odd (id int PRIMARY KEY, t text, nan numeric, big numeric, f float8, inf real, d date,"
                        + " tm time, ts timestamptz, forever timestamp, list text[], span interval, bytes bytea)",
                "INSERT INTO odd VALUES " + values.formatted(1));
        String cells = "|tab\t line\n back\\ \\N \b\f\r\013 é😀|NaN|123456789012345678901234567890.5"
                + "|0.30000000000000004|-Infinity|0044-03-15 BC|24:00:00|2025-03-01T12:00:00Z|infinity"
                + "|[a, null, NULL]|1 day 02:00:00|\\x00ff";
        open();
        awaitMemory("odd");
        Viewer viewer = view("odd");
        database.execute("INSERT INTO odd VALUES " + values.formatted(2));
        viewer.awaitMirrored(1 + cells, 2 + cells);

        open(0);
        assertThat(rows("odd")).containsExactly(1 + cells, 2 + cells);
    }

    @Test
    void sumRecoversWhenAnOddValueLeaves() {
        database.execute("CREATE TABLE sums (id int PRIMARY KEY, n numeric); INSERT INTO sums VALUES (1, 1.5)");
        open();
        awaitMemory("sums");
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.aggregates = Map.of("n", List.of(Aggregate.SUM));
        Viewer viewer = view("sums", request.build());
        Slice before = viewer.slice();
        database.execute("INSERT INTO sums VALUES (2, 'NaN')");
        viewer.awaitMirrored("1|1.5", "2|NaN");
        assertThat(viewer.slice().aggregates()).isNotEqualTo(before.aggregates());
        database.execute("DELETE FROM sums WHERE id = 2");
        viewer.awaitMirrored("1|1.5");
        assertThat(viewer.slice().aggregates()).isEqualTo(before.aggregates());
    }

    @Test
    void hugeTransactionLeadsToAReload() {
        database.execute(ITEMS);
        open(16 << 20);
        awaitMemory("items");
        LoadedMirror loadedMirror = catalog.loadedMirror("items");
        Viewer viewer = view("items");
        database.execute("BEGIN; INSERT INTO items SELECT n, 'x' FROM generate_series(3, 40000) n;"
                + " DELETE FROM items WHERE id > 3; COMMIT");
        viewer.awaitMirrored("1|one", "2|two", "3|x");
        assertThat(catalog.loadedMirror("items")).isNotNull().isNotSameAs(loadedMirror);
    }

    @Test
    void generatedColumnsAreNeverStale() {
        database.execute("CREATE TABLE twice (id int PRIMARY KEY, n int, m int GENERATED ALWAYS AS (n * 2) STORED);"
                + " INSERT INTO twice VALUES (1, 1)");
        open();
        if (database.version() >= 18) {
            awaitMemory("twice");
        } else {
            assertThat(awaitNote("twice", "generated column m").streamed()).isTrue();
        }
        Viewer viewer = view("twice");
        database.execute("UPDATE twice SET n = 4");
        viewer.awaitRows("1|4|8");

        if (database.version() >= 18) {
            database.execute("ALTER TABLE twice ADD v int GENERATED ALWAYS AS (n * 3) VIRTUAL");
            assertThat(awaitNote("twice", "generated column v").streamed()).isTrue();
            database.execute("UPDATE twice SET n = 5");
            viewer.awaitRows("1|5|10|15");
        }
    }
}
