package io.livegrid.catalog.follow;

import io.livegrid.catalog.watch.ReconnectingConnection;
import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.replication.CommitListener;
import io.livegrid.replication.LeafTable;
import io.livegrid.replication.OpenTransactions;
import io.livegrid.replication.PgOutputReader;
import io.livegrid.replication.Publication;
import io.livegrid.replication.ReplicationException;
import io.livegrid.sql.read.KnownRowCount;
import io.livegrid.table.Version;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Takes one table from polling to the stream, and from there into memory, on a thread of its own. A follower serves
 * one definition of the table and one slot. When either changes, it is stopped and another starts from the beginning.
 */
public final class Follower {
    private static final System.Logger LOG = System.getLogger(Follower.class.getName());
    private static final Duration FORGOTTEN = Duration.ofMinutes(10);
    private static final long WRITER_PAUSE_MILLIS = 100;

    private final SourceTable source;
    private final PgOutputReader reader;
    private final TableStateMachine state;
    private final DdlCheck ddl;
    private final TableUsage usage;
    private final MirrorMaintainer maintainer;
    private final ReconnectingConnection publisher;
    private final Executor workers;
    private final CommitListener commits;
    private final RowCountCache rowCount;
    private final Thread thread;
    private final CountDownLatch mirrorWanted = new CountDownLatch(1);
    private volatile boolean finished;

    Follower(
            SourceTable source,
            PgOutputReader reader,
            TableStateMachine state,
            DdlCheck ddl,
            CommitGate gate,
            TableUsage usage,
            MirrorMaintainer maintainer,
            ReconnectingConnection publisher,
            Executor workers) {
        this.source = source;
        this.reader = reader;
        this.state = state;
        this.ddl = ddl;
        this.usage = usage;
        this.maintainer = maintainer;
        this.publisher = publisher;
        this.workers = workers;
        this.commits = new CommitListener(source.leaves(), gate::committed);
        this.rowCount = new RowCountCache(commits, reader, gate, workers);
        this.thread = Thread.ofPlatform()
                .daemon()
                .name("livegrid-table-" + source.table().name())
                .unstarted(this::run);
    }

    public void start() {
        if (usage.isActive()) {
            wantMirror();
        }
        reader.attach(commits);
        thread.start();
    }

    public void stop() {
        ddl.stop();
        reader.detach(commits);
        thread.interrupt();
        // Both can run other code or wait for the network, and the caller holds the table's lock.
        workers.execute(() -> {
            state.settle();
            maintainer.abort();
        });
    }

    /** Until this is called, the table is only read through links, and the follower stops at the stream. */
    public void wantMirror() {
        if (mirrorWanted.getCount() > 0) {
            mirrorWanted.countDown();
            state.settleSoon();
        }
    }

    public CompletableFuture<Void> whenJoined() {
        return state.whenJoined();
    }

    /** For an SQL transaction that is yet to begin. See {@link RowCountCache}. */
    public KnownRowCount rowCount(Consumer<Version> push) {
        return state().isStreamed() ? rowCount.forNextTransaction(push) : KnownRowCount.NEVER;
    }

    public TableState state() {
        return state.state();
    }

    public CompletableFuture<Void> whenSettled() {
        return state.whenSettled();
    }

    /** Whether it can go on with the table and the slot as they are now. */
    @SuppressWarnings("ReferenceEquality")
    public boolean fits(SourceTable now, PgOutputReader current) {
        return current == reader && ddl.passes(now);
    }

    /** Whether it has given up its mirror for lack of use, or has none and nobody has asked for long. */
    public boolean isSpent() {
        return finished || (state().loadedMirror() == null && !usage.wasReadOrLinkedWithin(FORGOTTEN));
    }

    private void run() {
        String name = source.table().name();
        try {
            Optional<String> obstacle = joinStream().whyNotMirrored().or(maintainer::whyOff);
            if (obstacle.isPresent()) {
                state.settleIn(new TableState.Streamed(obstacle.get()));
                return;
            }
            if (mirrorWanted.getCount() > 0) {
                state.moveTo(new TableState.Streamed(
                        "The table is only read through links. It moves into memory when it is used."));
                mirrorWanted.await();
            }
            maintainer.run();
        } catch (InterruptedException stop) {
            LOG.log(System.Logger.Level.DEBUG, "Stopped following {0}", name);
        } catch (RuntimeException failure) {
            if (!ddl.isStopped()) {
                LOG.log(System.Logger.Level.ERROR, "Following " + name + " failed unexpectedly", failure);
            }
        }
        finished = true;
    }

    private SourceTable joinStream() throws InterruptedException {
        Backoff backoff = new Backoff();
        while (true) {
            try {
                return join();
            } catch (ReplicationException refusal) {
                state.settleIn(new TableState.Polled(refusal.note()));
            } catch (SQLException failure) {
                state.settleIn(new TableState.Polled("The table could not be published: " + failure.getMessage()));
            }
            backoff.pause(Duration.ZERO);
        }
    }

    private SourceTable join() throws SQLException, ReplicationException, InterruptedException {
        SourceTable now = ddl.known();
        List<LeafTable> missing =
                now.leaves().stream().filter(leaf -> !leaf.isPublished()).toList();
        for (LeafTable leaf : missing) {
            if (ddl.isStopped()) {
                throw new InterruptedException();
            }
            publisher.run(connection -> Publication.add(connection, leaf));
        }
        now = ddl.confirm();
        if (!now.leaves().stream().allMatch(LeafTable::isPublished)) {
            throw new ReplicationException("The table changed while it was being published. Livegrid is trying again.");
        }
        ddl.publishedAs(now);
        awaitEarlierWriters();
        publisher.run(Publication::touch);
        return now;
    }

    /** What a transaction wrote before the table was published is never streamed, so polling outlasts it. */
    private void awaitEarlierWriters() throws SQLException, InterruptedException {
        List<OpenTransactions.Writer> earlier = new ArrayList<>(writers());
        while (!earlier.isEmpty()) {
            state.moveTo(new TableState.Polled(earlier.getFirst().note()));
            Thread.sleep(WRITER_PAUSE_MILLIS);
            earlier.retainAll(writers());
        }
    }

    private List<OpenTransactions.Writer> writers() throws SQLException {
        return publisher.call(connection -> OpenTransactions.of(connection, source.leaves()));
    }
}
