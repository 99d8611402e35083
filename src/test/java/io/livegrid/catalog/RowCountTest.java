package io.livegrid.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.database.DatabaseUrl;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.testing.Proxy;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The sql engine counts a streamed table only after rows have come or gone. */
class RowCountTest extends CatalogFixture {
    private static final int ROWS = 60_000;

    @BeforeEach
    void createTable() {
        database.execute(
                "CREATE TABLE items (id int PRIMARY KEY, name text) WITH (autovacuum_enabled = off)",
                "INSERT INTO items SELECT generate_series(1, " + ROWS + ")",
                "ANALYZE items");
    }

    @Test
    void theCountHoldsEveryCommitFromBeforeTheQuery() throws SQLException {
        open(0);
        awaitNote("items", "--memory is 0");
        Connection open = begin("INSERT INTO items VALUES (-1)");
        expectCount(ROWS);
        open.commit();
        expectCount(ROWS + 1);
        database.execute("SET synchronous_commit = off", "DELETE FROM items WHERE id > " + (ROWS - 10));
        expectCount(ROWS - 9);
        database.execute("TRUNCATE items");
        expectCount(0);
    }

    @Test
    void updatesCauseNoCountButAStreamThatIsBehindDoes() throws IOException {
        database.execute("ALTER DATABASE " + database.name() + " SET log_statement = 'all'");
        Proxy proxy = closing(new Proxy(cluster().port()));
        open(DatabaseUrl.parse(database.urlThrough(proxy)), 0);
        awaitNote("items", "--memory is 0");
        count();
        assertThat(countsLogged()).isPositive();

        eventually(() -> {
            long before = countsLogged();
            database.execute("UPDATE items SET name = random() WHERE id = 1");
            assertThat(count()).isEqualTo(ROWS);
            assertThat(countsLogged()).isEqualTo(before);
        });

        proxy.stallReplication();
        database.execute("DELETE FROM items WHERE id = 1");
        assertThat(count()).isEqualTo(ROWS - 1);
        proxy.heal();
    }

    private long countsLogged() throws IOException {
        try (Stream<String> lines = Files.lines(cluster().dataDir().resolve("server.log"), ISO_8859_1)) {
            return lines.filter(line -> line.contains("SAVEPOINT count") && line.contains("items"))
                    .count();
        }
    }

    /** Often enough for it to be remembered and used. */
    private void expectCount(long rows) {
        for (int i = 0; i < 10; i++) {
            assertThat(count()).isEqualTo(rows);
        }
    }

    private long count() {
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.limit = 1;
        return get(catalog.query(Caller.ADMIN, "items", request.build()))
                .unfiltered()
                .rows();
    }
}
