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
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes one table from polling to the stream, and from there into memory, on a thread of its own. A follower serves
 * one definition of the table and one slot. When either changes, it is stopped and another starts from the beginning.
 */
final class Follower {
    private static final System.Logger LOG = System.getLogger(Follower.class.getName());
    private static final Duration SETTLING = Duration.ofSeconds(2);
    /** About as many rows as can be loaded in that time. */
    private static final long SETTLING_ROWS = 400_000;

    private static final Duration FORGOTTEN = Duration.ofMinutes(10);
    private static final long WRITER_PAUSE_MILLIS = 100;

    private final ServedTable table;
    private final Source source;
    private final Slot slot;
    private final Services services;
    private final CommitTap commits;
    private final Mirroring mirroring;
    private final Thread thread;
    private final CompletableFuture<Void> settled = new CompletableFuture<>();

    private volatile Placement placement = Placement.polled("The table is joining the stream.");
    private volatile @Nullable Source published;
    private volatile boolean finished;
    private volatile boolean stopped;

    Follower(ServedTable table, Source source, Slot slot, Services services) {
        this.table = table;
        this.source = source;
        this.slot = slot;
        this.services = services;
        this.commits = new CommitTap(source.leaves(), table.gate()::committed);
        this.mirroring = new Mirroring(this, table, slot, services);
        this.thread = new Thread(this::run, "livegrid-table-" + table.name());
    }

    void start() {
        slot.attach(commits);
        var unused = settled.completeOnTimeout(null, SETTLING.toMillis(), TimeUnit.MILLISECONDS);
        thread.setDaemon(true);
        thread.start();
    }

    void stop() {
        stopped = true;
        slot.detach(commits);
        thread.interrupt();
        // Both can run other code or wait for the network, and the caller holds the table's lock.
        services.workers().execute(() -> {
            settled.complete(null);
            mirroring.abort();
        });
    }

    Placement placement() {
        return placement;
    }

    CompletableFuture<Void> whenSettled() {
        return settled.copy();
    }

    /** Whether it has seen, and will see, every change that made the table what it is now. */
    @SuppressWarnings("ReferenceEquality")
    boolean fits(Source now, Slot current) {
        Source joined = published;
        return current == slot && now.continues(source) && (joined == null || now.isPublishedAs(joined));
    }

    /** Whether it has given up its mirror for lack of use, or has none and nobody has asked for long. */
    boolean isSpent() {
        return finished
                || (placement.replica() == null && table.usage().idleTime().compareTo(FORGOTTEN) > 0);
    }

    /** Says how the table is served for the time being. */
    @SuppressWarnings("ReferenceEquality")
    void pass(Placement next) {
        Placement before = placement;
        placement = next;
        if (!stopped && (before.replica() != next.replica() || before.streamed() != next.streamed())) {
            table.announce();
        }
    }

    /** Says how the table is served until something changes. */
    void settle(Placement next) {
        pass(next);
        settled.complete(null);
    }

    /** Says that loading begins. Nobody need wait to hear how it ends for a large table. */
    void startLoading(Placement meanwhile) {
        pass(meanwhile);
        if (source.relation().estimatedRows() > SETTLING_ROWS) {
            settled.complete(null);
        }
    }

    /** The table as the system catalog has it now. Throws if that has stopped this follower. */
    Source confirm() throws InterruptedException, Refusal {
        try {
            services.watcher().refresh().get();
        } catch (ExecutionException failure) {
            throw new Refusal("The system catalog could not be read. Livegrid is trying again.");
        }
        Source now = table.source();
        if (stopped || now == null || !fits(now, slot)) {
            throw new InterruptedException();
        }
        return now;
    }

    private void run() {
        try {
            Optional<String> obstacle = joinStream().whyNotMirrored().or(services.budget()::whyOff);
            if (obstacle.isPresent()) {
                settle(Placement.streamed(obstacle.get()));
                return;
            }
            mirroring.run();
        } catch (InterruptedException stop) {
            LOG.log(System.Logger.Level.DEBUG, "Stopped following {0}", table.name());
        } catch (RuntimeException failure) {
            if (!stopped) {
                LOG.log(System.Logger.Level.ERROR, "Following " + table.name() + " failed unexpectedly", failure);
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
                settle(Placement.polled(refusal.note()));
            } catch (SQLException failure) {
                settle(Placement.polled("The table could not be published: " + failure.getMessage()));
            }
            backoff.pause(Duration.ZERO);
        }
    }

    private Source join() throws SQLException, Refusal, InterruptedException {
        Source now = table.source();
        if (now == null || !now.continues(source)) {
            throw new InterruptedException();
        }
        List<Leaf> missing =
                now.leaves().stream().filter(leaf -> !leaf.isPublished()).toList();
        for (Leaf leaf : missing) {
            if (stopped) {
                throw new InterruptedException();
            }
            services.publisher().run(connection -> Publication.add(connection, leaf));
        }
        now = confirm();
        if (!now.leaves().stream().allMatch(Leaf::isPublished)) {
            throw new Refusal("The table changed while it was being published. Livegrid is trying again.");
        }
        published = now;
        awaitEarlierWriters();
        services.publisher().run(Publication::touch);
        return now;
    }

    /** What a transaction wrote before the table was published is never streamed, so polling outlasts it. */
    private void awaitEarlierWriters() throws SQLException, InterruptedException {
        List<Writers.Writer> earlier = new ArrayList<>(writers());
        while (!earlier.isEmpty()) {
            pass(Placement.polled(earlier.get(0).note()));
            Thread.sleep(WRITER_PAUSE_MILLIS);
            earlier.retainAll(writers());
        }
    }

    private List<Writers.Writer> writers() throws SQLException {
        return services.publisher().call(connection -> Writers.of(connection, source.leaves()));
    }
}
