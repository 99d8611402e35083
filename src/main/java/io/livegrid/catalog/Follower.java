package io.livegrid.catalog;

import io.livegrid.replication.CommitTap;
import io.livegrid.replication.Leaf;
import io.livegrid.replication.Publication;
import io.livegrid.replication.Refusal;
import io.livegrid.replication.Slot;
import io.livegrid.replication.Writers;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Takes one table from polling to the stream, and from there into memory, on a thread of its own. A follower serves
 * one definition of the table and one slot. When either changes, it is stopped and another starts from the beginning.
 */
final class Follower {
    private static final System.Logger LOG = System.getLogger(Follower.class.getName());
    private static final Duration FORGOTTEN = Duration.ofMinutes(10);
    private static final long WRITER_PAUSE_MILLIS = 100;

    private final Source source;
    private final Slot slot;
    private final TableStateMachine state;
    private final DdlCheck ddl;
    private final Usage usage;
    private final Mirroring mirroring;
    private final Link publisher;
    private final Executor workers;
    private final CommitTap commits;
    private final Thread thread;
    private volatile boolean finished;

    Follower(
            Source source,
            Slot slot,
            TableStateMachine state,
            DdlCheck ddl,
            CommitGate gate,
            Usage usage,
            Mirroring mirroring,
            Link publisher,
            Executor workers) {
        this.source = source;
        this.slot = slot;
        this.state = state;
        this.ddl = ddl;
        this.usage = usage;
        this.mirroring = mirroring;
        this.publisher = publisher;
        this.workers = workers;
        this.commits = new CommitTap(source.leaves(), gate::committed);
        this.thread = new Thread(this::run, "livegrid-table-" + source.table().name());
    }

    void start() {
        slot.attach(commits);
        thread.setDaemon(true);
        thread.start();
    }

    void stop() {
        ddl.stop();
        slot.detach(commits);
        thread.interrupt();
        // Both can run other code or wait for the network, and the caller holds the table's lock.
        workers.execute(() -> {
            state.settle();
            mirroring.abort();
        });
    }

    TableState state() {
        return state.state();
    }

    CompletableFuture<Void> whenSettled() {
        return state.whenSettled();
    }

    /** Whether it can go on with the table and the slot as they are now. */
    @SuppressWarnings("ReferenceEquality")
    boolean fits(Source now, Slot current) {
        return current == slot && ddl.passes(now);
    }

    /** Whether it has given up its mirror for lack of use, or has none and nobody has asked for long. */
    boolean isSpent() {
        return finished || (state().replica() == null && usage.idleTime().compareTo(FORGOTTEN) > 0);
    }

    private void run() {
        String name = source.table().name();
        try {
            Optional<String> obstacle = joinStream().whyNotMirrored().or(mirroring::whyOff);
            if (obstacle.isPresent()) {
                state.settleIn(new TableState.Streamed(obstacle.get()));
                return;
            }
            mirroring.run();
        } catch (InterruptedException stop) {
            LOG.log(System.Logger.Level.DEBUG, "Stopped following {0}", name);
        } catch (RuntimeException failure) {
            if (!ddl.isStopped()) {
                LOG.log(System.Logger.Level.ERROR, "Following " + name + " failed unexpectedly", failure);
            }
        }
        finished = true;
    }

    private Source joinStream() throws InterruptedException {
        Backoff backoff = new Backoff();
        while (true) {
            try {
                return join();
            } catch (Refusal refusal) {
                state.settleIn(new TableState.Polled(refusal.note()));
            } catch (SQLException failure) {
                state.settleIn(new TableState.Polled("The table could not be published: " + failure.getMessage()));
            }
            backoff.pause(Duration.ZERO);
        }
    }

    private Source join() throws SQLException, Refusal, InterruptedException {
        Source now = ddl.known();
        List<Leaf> missing =
                now.leaves().stream().filter(leaf -> !leaf.isPublished()).toList();
        for (Leaf leaf : missing) {
            if (ddl.isStopped()) {
                throw new InterruptedException();
            }
            publisher.run(connection -> Publication.add(connection, leaf));
        }
        now = ddl.confirm();
        if (!now.leaves().stream().allMatch(Leaf::isPublished)) {
            throw new Refusal("The table changed while it was being published. Livegrid is trying again.");
        }
        ddl.publishedAs(now);
        awaitEarlierWriters();
        publisher.run(Publication::touch);
        return now;
    }

    /** What a transaction wrote before the table was published is never streamed, so polling outlasts it. */
    private void awaitEarlierWriters() throws SQLException, InterruptedException {
        List<Writers.Writer> earlier = new ArrayList<>(writers());
        while (!earlier.isEmpty()) {
            state.moveTo(new TableState.Polled(earlier.get(0).note()));
            Thread.sleep(WRITER_PAUSE_MILLIS);
            earlier.retainAll(writers());
        }
    }

    private List<Writers.Writer> writers() throws SQLException {
        return publisher.call(connection -> Writers.of(connection, source.leaves()));
    }
}
