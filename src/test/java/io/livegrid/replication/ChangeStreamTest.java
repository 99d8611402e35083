package io.livegrid.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.database.DatabaseUrl;
import io.livegrid.testing.Proxy;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ChangeStreamTest {
    private static final Duration SILENCE = Duration.ofSeconds(2);

    private final TestDatabase database = TestCluster.shared().createDatabase();
    private ChangeStream stream;

    @AfterEach
    void close() {
        stream.close();
        database.close();
    }

    @Test
    void idleStreamStaysOpenAndHoldsNoLogBack() throws InterruptedException, SQLException {
        PgOutputReader reader = start(database.url());
        database.execute("CREATE TABLE unpublished AS SELECT generate_series(1, 1000)");
        String written = database.column("SELECT pg_current_wal_flush_lsn()").get(0);
        Connection connection = database.connect();
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            stream.review(connection);
            assertThat(database.column("SELECT confirmed_flush_lsn >= '" + written
                            + "' AND temporary FROM pg_replication_slots WHERE database = current_database()"))
                    .containsExactly("t");
        });
        connection.close();
        await().during(SILENCE.multipliedBy(2)).until(() -> stream.state().reader() == reader);
    }

    @Test
    void connectionThatFallsSilentIsGivenUp() throws IOException, InterruptedException {
        try (Proxy network = new Proxy(TestCluster.shared().port());
                Proxy front = new Proxy(network.port())) {
            PgOutputReader reader = start(DatabaseUrl.parse(database.urlThrough(front)));
            front.leadTo(TestCluster.shared().port());
            network.stall();
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() ->
                            assertThat(stream.state().reader()).isNotNull().isNotSameAs(reader));
        }
    }

    @Test
    void aCopyHasNoTimeLimit() throws Exception {
        start(database.url());
        String limit = database.version() >= 17 ? "transaction_timeout" : "statement_timeout";
        DatabaseUrl hurried = DatabaseUrl.parse(database.url() + "?options=-c%20" + limit + "%3D1s");
        try (ReplicationConnection sender = ReplicationConnection.open(hurried, "livegrid_copy_")) {
            sender.createSlot(3, true);
            assertThat(sender.connection().createStatement().execute("SELECT pg_sleep(1.2)"))
                    .isTrue();
        }
    }

    private PgOutputReader start(DatabaseUrl url) throws InterruptedException {
        stream = new ChangeStream(url, SILENCE, () -> {});
        stream.start(Duration.ZERO);
        return await().atMost(Duration.ofSeconds(30)).until(() -> stream.state().reader(), reader -> reader != null);
    }
}
