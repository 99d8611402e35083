package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.problem.ErrorCode;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Version;
import io.livegrid.testing.TestCluster;
import io.livegrid.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Restarts, and settings of the whole PostgreSQL server. */
class ClusterTest extends CatalogFixture {
    private static TestCluster cluster;

    @BeforeAll
    static void startCluster() {
        cluster = TestCluster.start(Map.of());
    }

    @AfterAll
    static void stopCluster() {
        cluster.close();
    }

    @Override
    TestCluster cluster() {
        return cluster;
    }

    @Test
    void feedRecoversFromARestart() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        cluster.stop();
        try {
            viewer.awaitError(ErrorCode.DATABASE_UNAVAILABLE);
            eventually(() -> assertThat(catalog.isReachable()).isFalse());
            assertThat(problem(catalog.query(Caller.ADMIN, "items", ALL)).code())
                    .isEqualTo(ErrorCode.DATABASE_UNAVAILABLE);
            assertThat(problem(catalog.list(Caller.ADMIN)).code()).isEqualTo(ErrorCode.DATABASE_UNAVAILABLE);
        } finally {
            cluster.start();
        }
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitMirrored("2|two");
        assertThat(catalog.isReachable()).isTrue();
    }

    @Test
    void feedRecoversWhenEverySessionIsEnded() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        database.execute(
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity"
                        + " WHERE datname = current_database() AND pid <> pg_backend_pid()",
                "DELETE FROM items WHERE id = 1");
        viewer.awaitMirrored("2|two");
    }

    @Test
    void walLevelReplicaIsPolledUntilItIsRaised() {
        cluster.restart(Map.of("wal_level", "replica"));
        Viewer viewer;
        try {
            database.execute(ITEMS);
            open();
            assertThat(catalog.warnings()).singleElement().asString().contains("wal_level = logical");
            viewer = view("items");
            database.execute("DELETE FROM items WHERE id = 1");
            viewer.awaitRows("2|two");
            assertThat(database.column("SELECT pubname FROM pg_publication")).isEmpty();
        } finally {
            cluster.restart(Map.of("wal_level", "logical"));
        }
        viewer.awaitMirrored("2|two");
    }

    @Test
    void standbyIsPolledAndReadOnlyUntilItIsPromoted() throws IOException {
        database.execute(ITEMS);
        cluster.stop();
        Files.createFile(cluster.dataDir().resolve("standby.signal"));
        cluster.start();
        Viewer viewer;
        try {
            open();
            assertThat(describe("items").note()).contains("standby");
            assertThat(describe("items").writable()).isFalse();
            assertThat(rows("items")).containsExactly("1|one", "2|two");
            viewer = view("items");
        } finally {
            database.execute("SELECT pg_promote()");
        }
        database.execute("DELETE FROM items WHERE id = 1");
        viewer.awaitMirrored("2|two");
        assertThat(describe("items").writable()).isTrue();
    }

    @Test
    void lackOfSlotsIsReportedAndOutlasted() {
        database.execute(
                ITEMS,
                "SELECT pg_create_physical_replication_slot('taken' || n) FROM generate_series(1,"
                        + " current_setting('max_replication_slots')::int"
                        + " - (SELECT count(*) FROM pg_replication_slots)) n");
        Viewer viewer;
        try {
            open();
            viewer = view("items");
            assertThat(awaitNote("items", "max_replication_slots").streamed()).isFalse();
            database.execute("SELECT pg_drop_replication_slot('taken1')");
            // The stream has its slot now, and the load has none.
            awaitInfo(
                    "items",
                    info -> info.streamed() && String.valueOf(info.note()).contains("max_replication_slots"));
            database.execute("DELETE FROM items WHERE id = 1");
            viewer.awaitRows("2|two");
        } finally {
            database.execute("SELECT pg_drop_replication_slot(slot_name) FROM pg_replication_slots"
                    + " WHERE slot_type = 'physical'");
        }
        viewer.awaitMirrored("2|two");
    }

    @Test
    void commitThatIsStreamedBeforeItIsVisibleReachesSqlFeeds() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer fromMirror = view("items");
        database.execute("DELETE FROM items WHERE id = 2");
        fromMirror.awaitMirrored("1|one");
        open(0);
        awaitNote("items", "--memory is 0");
        Viewer bySql = view("items");

        CompletableFuture<Void> commit;
        try {
            database.requireStandbys("absent");
            commit = CompletableFuture.runAsync(() -> database.execute("INSERT INTO items VALUES (3, 'three')"));
            eventually(() -> assertThat(database.waitingCommits()).isOne());
            steadily(() -> assertThat(bySql.rows()).containsExactly("1|one"));
            assertThat(commit).isNotDone();
        } finally {
            database.execute("ALTER SYSTEM RESET synchronous_standby_names", "SELECT pg_reload_conf()");
        }
        get(commit);
        bySql.awaitRows("1|one", "3|three");
        fromMirror.awaitMirrored("1|one", "3|three");
    }

    @Test
    void aCommitThatWaitsForItsStandbyIsNotShownAndHoldsUpNoOther() {
        database.execute(ITEMS);
        CompletableFuture<Void> commit;
        Viewer fromMirror;
        try {
            database.requireStandbys("absent");
            open(0);
            awaitNote("items", "--memory is 0");
            Viewer bySql = view("items");
            open();
            awaitMemory("items");
            fromMirror = view("items");
            commit = CompletableFuture.runAsync(() -> database.execute("INSERT INTO items VALUES (3, 'three')"));
            eventually(() -> assertThat(database.waitingCommits()).isOne());
            steadily(() -> assertThat(fromMirror.rows()).containsExactly("1|one", "2|two"));

            database.execute("SET synchronous_commit = local", "UPDATE items SET name = 'first' WHERE id = 1");
            bySql.awaitRows("1|first", "2|two");
            database.execute("SET synchronous_commit = local", "DELETE FROM items WHERE id = 1");
            bySql.awaitRows("2|two");
            assertThat(rows("items")).containsExactly("2|two");
        } finally {
            database.requireStandbys("");
        }
        get(commit);
        fromMirror.awaitMirrored("2|two", "3|three");
    }

    @Test
    void whileAnyStandbyWouldDoTablesArePolledAndNoCommitIsReleased() {
        database.execute(ITEMS);
        open();
        awaitMemory("items");
        Viewer viewer = view("items");
        CompletableFuture<Void> commit;
        try {
            database.requireStandbys("*");
            commit = CompletableFuture.runAsync(() -> database.execute("INSERT INTO items VALUES (3, 'three')"));
            assertThat(awaitNote("items", "List the real standbys by name").streamed())
                    .isFalse();
            eventually(() -> assertThat(database.column("SELECT pid FROM pg_stat_replication"))
                    .isEmpty());

            database.execute("SET synchronous_commit = local", "DELETE FROM items WHERE id = 1");
            viewer.awaitRows("2|two");
            assertThat(open().warnings()).singleElement().asString().contains("synchronous_standby_names is '*'");
            assertThat(commit).isNotDone();
        } finally {
            database.requireStandbys("");
        }
        get(commit);
        viewer.awaitMirrored("2|two", "3|three");
    }

    @Test
    void aStandbyAnswersOnceItHasTheVersionThatIsAskedFor() {
        database.execute(ITEMS);
        TestDatabase copy = database.on(closing(cluster.addStandby()));
        open(copy.url(), AMPLE);
        copy.execute("SELECT pg_wal_replay_pause()");
        eventually(() -> assertThat(copy.column("SELECT pg_get_wal_replay_pause_state()"))
                .containsExactly("paused"));
        database.execute("DELETE FROM items WHERE id = 1");
        QueryRequest.Builder request = new QueryRequest.Builder();
        request.after = Version.ofLsn(
                database.column("SELECT pg_current_wal_flush_lsn()").get(0));

        CompletableFuture<Slice> answer = catalog.query(Caller.ADMIN, "items", request.build());
        assertThat(rows("items")).containsExactly("1|one", "2|two");
        copy.execute("SELECT pg_wal_replay_resume()");

        assertThat(lines(get(answer))).containsExactly("2|two");
    }
}
