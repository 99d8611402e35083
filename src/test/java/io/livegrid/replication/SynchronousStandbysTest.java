package io.livegrid.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.livegrid.table.Version;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.sql.Connection;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynchronousStandbysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            ''                      | false
            *                       | true
            "*"                     | true
            ANY 1 (s1,*)            | true
            2(a, "LiveGrid")        | true
            livegrid                | true
            FIRST 1 (a, livegrid_2) | false
            "a, *", "b""livegrid"   | false
            """)
    void namesMatchAsInPostgres(String setting, boolean matches) {
        assertThat(new SynchronousStandbys(setting).matchUs()).isEqualTo(matches);
    }

    @Test
    void aStreamThatHasNotNoticedTheSettingYetReleasesNoCommit() throws Exception {
        try (TestCluster cluster = TestCluster.start(Map.of())) {
            TestDatabase database = cluster.createDatabase();
            database.execute("CREATE TABLE items (id int)");
            try (ChangeStream stream = new ChangeStream(database.url(), Duration.ofSeconds(1), () -> {});
                    Connection connection = database.connect()) {
                stream.start(Duration.ofSeconds(30));
                PgOutputReader reader = await().until(() -> stream.state().reader(), Objects::nonNull);
                database.requireStandbys("*");
                CompletableFuture<Void> commit =
                        CompletableFuture.runAsync(() -> database.execute("INSERT INTO items VALUES (1)"));
                await().until(() -> database.waitingCommits() == 1);
                Version committed = Version.ofLsn(
                        database.column("SELECT pg_current_wal_flush_lsn()").get(0));
                await().until(() -> stream.position().reaches(committed));

                // The slot goes on confirming, as it does until the next review.
                Confirmations confirmations = new Confirmations();
                await().during(Duration.ofMillis(1_500))
                        .failFast(commit::isDone)
                        .until(() -> {
                            confirmations.advance(connection, reader);
                            return true;
                        });
                assertThat(database.column("SELECT sync_state FROM pg_stat_replication"))
                        .containsExactly("async");
                assertThat(commit).isNotDone();

                stream.review(connection);
                await().until(() -> String.valueOf(stream.state().note()).contains("synchronous_standby_names"));
            }
        }
    }
}
