package io.livegrid.catalog.follow;

import static java.util.Objects.requireNonNull;

import io.livegrid.catalog.watch.SourceTable;
import io.livegrid.mirror.part.CommitApplier;
import io.livegrid.mirror.part.LinkedRows;
import io.livegrid.replication.ChangeBuffer;
import io.livegrid.replication.CommitListener;
import io.livegrid.replication.PgOutputReader;
import io.livegrid.replication.ReplicationException;
import io.livegrid.replication.TableCommit;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Version;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of another table, on their way into a mirror and then kept up there.
 *
 * <p>A thread of its own loads them from a snapshot, while the mirror goes on and this table's commits wait in a buffer.
 * Once the mirror has passed the snapshot, its maintainer applies the commits in between, and links the rows in. From
 * then on it applies each commit to both at once.
 */
final class LinkedCopy implements SnapshotLoad.Target {
    /** What the copies of one mirror share. */
    record Context(
            LoadedMirror owner,
            PgOutputReader reader,
            CommitGate gate,
            DdlCheck ddl,
            SnapshotLoad load,
            MemoryBudget budget,
            Executor workers) {}

    /** True once the rows are in the mirror, and false if they never will be. */
    final CompletableFuture<Boolean> linked = new CompletableFuture<>();

    final LinkTarget target;
    final LinkedRows rows;

    private final Context context;
    private final SourceTable source;
    private final DdlCheck ddl;
    private final SnapshotLoad load;
    private final ChangeBuffer buffer;
    private final CommitListener commits;
    private volatile @Nullable Version snapshot;

    /** @param table with the columns to copy */
    LinkedCopy(Context context, LinkTarget target, SourceTable source, Table table) {
        this.context = context;
        this.target = target;
        this.source = source;
        this.rows = new LinkedRows(table);
        this.ddl = context.ddl.forLinked(source, target::source);
        this.load = context.load.another();
        this.buffer = context.owner.buffer().forLinked(table, source.leaves());
        this.commits = new CommitListener(source.leaves(), context.gate::committedToLinked);
    }

    /** Whether the stream has carried every change to the table, and a mirror may still hold it. */
    boolean isCurrent() {
        SourceTable now = target.source();
        return now != null
                && ddl.passes(now)
                && now.whyPolled().or(() -> now.whyNotMirrored(rows.rows.table)).isEmpty();
    }

    boolean isLinked() {
        return linked.getNow(false);
    }

    /**
     * Blocks until the rows are loaded. An {@link InterruptedException} says that the table has changed, or the copy was
     * closed.
     *
     * @param attempt how many have failed before
     */
    void load(int attempt) throws SQLException, ReplicationException, NoRoomException, InterruptedException {
        target.whenJoined().join();
        Optional<String> polled = target.whyPolled();
        if (polled.isPresent()) {
            throw new ReplicationException(polled.get());
        }
        SourceTable joined = ddl.known();
        ddl.publishedAs(joined);
        context.reader.attach(commits);
        Version version =
                load.run(rows.rows.table, source.relation().estimatedRows(), this, context.reader, buffer, attempt);
        requireRoom(bytes());
        // TRUNCATE and rewrites show a snapshot from before them an empty table.
        if (!ddl.confirm().hasFilesOf(joined)) {
            throw new InterruptedException();
        }
        snapshot = version;
        context.owner.buffer().want(version);
        context.owner.buffer().wake();
    }

    /** Whether it is loaded, and waits only to be linked into a mirror at this version. */
    boolean canJoin(Version version) {
        Version loaded = snapshot;
        return loaded != null && version.reaches(loaded) && !linked.isDone();
    }

    /** Its commits since the last call, up to this version. */
    TableCommit take(Version version) throws ReplicationException {
        return buffer.takeBetween(requireNonNull(snapshot), version);
    }

    CommitApplier.Changes changes(TableCommit commit) {
        return new CommitApplier.Changes(rows.rows, commit.truncated(), commit.changes());
    }

    /** Any thread may call it, and more than once. */
    void close() {
        // First, so that no query reads rows that are no longer kept up.
        context.owner.mirror().unlink(rows);
        ddl.stop();
        buffer.abandon("The copy was closed.");
        context.reader.detach(buffer);
        context.reader.detach(commits);
        linked.complete(false);
        context.workers.execute(load::abort);
    }

    @Override
    public void begin() {
        context.owner.usage().countLinkLoad();
    }

    @Override
    public void load(TextRows batch) {
        rows.rows.load(batch);
    }

    @Override
    public long bytes() {
        return rows.bytes();
    }

    @Override
    public void requireRoom(long expectedBytes) throws NoRoomException {
        context.budget.requireRoomBeside(context.owner, bytes(), expectedBytes);
    }
}
