package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.catalog.follow.LoadedMirror;
import io.livegrid.problem.ErrorCode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DDL is not streamed, and open feeds follow it all the same. */
class DdlTest extends CatalogFixture {

    @Test
    void feedOutlivesItsTable() {
        open();
        Viewer viewer = view("items");
        viewer.awaitError(ErrorCode.NOT_FOUND);
        database.execute(ITEMS);
        viewer.awaitMirrored("1|one", "2|two");
        database.execute("DROP TABLE items");
        viewer.awaitError(ErrorCode.NOT_FOUND);
        assertThat(catalog.tableNames()).isEmpty();
        database.execute(ITEMS);
        viewer.awaitMirrored("1|one", "2|two");
        database.execute("BEGIN; DROP TABLE items; " + ITEMS + "; DELETE FROM items WHERE id = 1; COMMIT");
        viewer.awaitMirrored("2|two");
    }

    @Test
    void addedAndRewrittenColumnsShow() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("ALTER TABLE items ADD n int DEFAULT 7");
        viewer.awaitMirrored("1|one|7", "2|two|7");
        database.execute("ALTER TABLE items ALTER n TYPE int USING n + id");
        viewer.awaitMirrored("1|one|8", "2|two|9");
        database.execute("ALTER TABLE items DROP name");
        viewer.awaitMirrored("1|8", "2|9");
    }

    @Test
    void writeAfterARewriteIsNeverAppliedToTheOldRows() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute("UPDATE items SET name = 'uno' WHERE id = 1");
        viewer.awaitMirrored("1|uno", "2|two");
        database.execute("BEGIN; ALTER TABLE items ALTER name TYPE text USING upper(name);"
                + " INSERT INTO items VALUES (3, 'x'); COMMIT");
        viewer.awaitMirrored("1|UNO", "2|TWO", "3|x");
        assertThat(viewer.history().stream().map(CatalogFixture::lines))
                .doesNotContain(List.of("1|uno", "2|two", "3|x"));
    }

    @Test
    void newAndRenamedEnumLabelsShow() {
        database.execute(
                "CREATE TYPE mood AS ENUM ('sad')",
                "CREATE TABLE moods (id int PRIMARY KEY, mood mood); INSERT INTO moods VALUES (1, 'sad')");
        open();
        awaitMemory("moods");
        Viewer viewer = view("moods");
        database.execute("ALTER TYPE mood ADD VALUE 'glad' BEFORE 'sad'", "INSERT INTO moods VALUES (2, 'glad')");
        viewer.awaitMirrored("1|sad", "2|glad");
        database.execute("ALTER TYPE mood RENAME VALUE 'sad' TO 'blue'");
        viewer.awaitMirrored("1|blue", "2|glad");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            pair     ; (1,sad)     ; ALTER TYPE pair ADD ATTRIBUTE more int       ; (1,sad,)
            pair     ; (1,sad)     ; ALTER TYPE pair DROP ATTRIBUTE n             ; (sad)
            pair     ; (1,sad)     ; ALTER TYPE mood RENAME VALUE 'sad' TO 'blue' ; (1,blue)
            pairs    ; {"(1,sad)"} ; ALTER TYPE pair ADD ATTRIBUTE more int       ; {"(1,sad,)"}
            moods    ; [sad,)      ; ALTER TYPE mood RENAME VALUE 'sad' TO 'blue' ; [blue,)
            mood[][] ; {{sad}}     ; ALTER TYPE mood RENAME VALUE 'sad' TO 'blue' ; {{blue}}
            shape    ; (4)         ; ALTER TABLE shape ADD COLUMN more int        ; (4,)
            """)
    void aChangeOfATypeShowsInItsValuesHoweverDeep(String type, String value, String change, String expected) {
        database.execute(
                "CREATE TYPE mood AS ENUM ('sad'); CREATE TYPE pair AS (n int, mood mood)",
                "CREATE DOMAIN pairs AS pair[]; CREATE TYPE moods AS RANGE (subtype = mood); CREATE TABLE shape (n int)",
                "CREATE TABLE held (id int PRIMARY KEY, v " + type + "); INSERT INTO held VALUES (1, '" + value + "')");
        open();
        awaitMemory("held");
        Viewer viewer = view("held");

        database.execute(change);

        assertThat(rows("held")).containsExactly("1|" + expected);
        viewer.awaitMirrored("1|" + expected);
    }

    @Test
    void attachedDetachedAndTruncatedPartitionsShow() {
        database.execute(
                "CREATE TABLE parts (id int PRIMARY KEY) PARTITION BY LIST (id)",
                "CREATE TABLE a PARTITION OF parts FOR VALUES IN (1); INSERT INTO a VALUES (1)",
                "CREATE TABLE b (id int PRIMARY KEY); INSERT INTO b VALUES (2)");
        open();
        awaitMemory("parts");
        Viewer viewer = view("parts");
        database.execute("ALTER TABLE parts ATTACH PARTITION b FOR VALUES IN (2, 3)", "INSERT INTO b VALUES (3)");
        viewer.awaitMirrored("1", "2", "3");
        database.execute("TRUNCATE a");
        viewer.awaitMirrored("2", "3");
        database.execute("ALTER TABLE parts DETACH PARTITION b");
        viewer.awaitMirrored();
    }

    @Test
    void maintenanceCausesNoReload() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        LoadedMirror loadedMirror = catalog.loadedMirror("items");
        Viewer viewer = view("items");
        database.execute("VACUUM FULL ANALYZE items", "CREATE INDEX ON items (name)", "DELETE FROM items WHERE id = 1");
        viewer.awaitMirrored("2|two");
        assertThat(catalog.loadedMirror("items")).isSameAs(loadedMirror);
    }

    @Test
    void queryShowsDdlThatEndedBeforeIt() {
        open();
        database.execute(ITEMS);
        assertThat(rows("items")).containsExactly("1|one", "2|two");
        awaitMemory("items");
        database.execute("ALTER TABLE items ADD n int DEFAULT 7");
        assertThat(rows("items")).containsExactly("1|one|7", "2|two|7");
        awaitMemory("items");
        database.execute("DROP TABLE items; CREATE TABLE items (id int PRIMARY KEY)");
        assertThat(rows("items")).isEmpty();
        database.execute("ALTER TABLE items RENAME TO item");
        assertThat(problem(catalog.query(Caller.ADMIN, "items", ALL)))
                .matches(problem -> problem.code() == ErrorCode.NOT_FOUND)
                .hasMessage("There is no table \"items\". Did you mean \"item\"?");
    }

    @Test
    void newTableAppearsUnasked() {
        open();
        database.execute(
                "CREATE SCHEMA \"Sales\"; CREATE TABLE \"Sales\".\"a \"\"b\"\" ?\" (\"select\" int PRIMARY KEY)");
        String name = "Sales.a \"b\" ?";
        eventually(() -> assertThat(catalog.tableNames()).containsExactly(name));
        awaitMemory(name);
        database.execute("INSERT INTO \"Sales\".\"a \"\"b\"\" ?\" VALUES (1)");
        assertThat(rows(name)).containsExactly("1");
    }
}
