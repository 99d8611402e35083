package io.livegrid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.access.Caller;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Version;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** Reads a feed once, and after that only when it is told to, so a missed change leaves it behind for good. */
final class Viewer implements AutoCloseable {
    private final Semaphore changes = new Semaphore(1);
    private final List<Slice> history = new CopyOnWriteArrayList<>();
    private final AtomicInteger reads = new AtomicInteger();
    private final Thread thread = new Thread(this::run);
    private final Feed feed;
    private volatile ErrorCode error;

    Viewer(Catalog catalog, String table, QueryRequest request) {
        feed = catalog.follow(Caller.ADMIN, table, request, changes::release);
        thread.start();
    }

    int reads() {
        return reads.get();
    }

    List<Slice> history() {
        return List.copyOf(history);
    }

    Slice slice() {
        assertThat(error).isNull();
        return history.get(history.size() - 1);
    }

    List<String> rows() {
        return CatalogFixture.lines(slice());
    }

    boolean isBySql() {
        return feed.isBySql();
    }

    void awaitRows(String... expected) {
        awaitRows(List.of(expected));
    }

    void awaitRows(List<String> expected) {
        CatalogFixture.eventually(() -> assertThat(rows()).isEqualTo(expected));
    }

    /** Also waits until the mirror is what answers. */
    void awaitMirrored(String... expected) {
        CatalogFixture.eventually(() -> {
            assertThat(rows()).containsExactly(expected);
            assertThat(isBySql()).as("answered by SQL").isFalse();
        });
    }

    void awaitError(ErrorCode expected) {
        CatalogFixture.eventually(() -> assertThat(error).isEqualTo(expected));
    }

    @Override
    public void close() throws InterruptedException {
        feed.close();
        thread.interrupt();
        thread.join();
    }

    private void run() {
        Version last = Version.NONE;
        try {
            while (true) {
                changes.acquire();
                changes.drainPermits();
                try {
                    Slice slice = feed.read(last, true).get();
                    last = slice.version();
                    history.add(slice);
                    error = null;
                } catch (ExecutionException failure) {
                    error = Problem.from(failure.getCause()).code();
                }
                reads.incrementAndGet();
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}
