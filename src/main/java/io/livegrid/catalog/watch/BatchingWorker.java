package io.livegrid.catalog.watch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A thread that serves all waiting requests with one round of work. A request is always served by a round that starts
 * after it was made, so its answer is never older than the question.
 */
final class BatchingWorker<R> implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(BatchingWorker.class.getName());

    private final BlockingQueue<R> waiting = new LinkedBlockingQueue<>();
    private final Duration interval;
    private final Consumer<List<R>> round;
    private final Consumer<R> refuse;
    private final Thread thread;
    private volatile boolean closed;

    /**
     * @param interval how long to wait for a request before a round with none
     * @param refuse fails a request that no round will serve
     */
    BatchingWorker(String name, Duration interval, Consumer<List<R>> round, Consumer<R> refuse) {
        this.interval = interval;
        this.round = round;
        this.refuse = refuse;
        this.thread = Thread.ofPlatform().daemon().name(name).unstarted(this::run);
    }

    void start() {
        thread.start();
    }

    void submit(R request) {
        waiting.add(request);
        if (closed) {
            refuseWaiting();
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        refuseWaiting();
    }

    private void run() {
        while (!closed) {
            List<R> requests = new ArrayList<>();
            try {
                R first = waiting.poll(interval.toNanos(), TimeUnit.NANOSECONDS);
                if (first != null) {
                    requests.add(first);
                    waiting.drainTo(requests);
                }
                round.accept(requests);
            } catch (InterruptedException stopped) {
                return;
            } catch (RuntimeException | OutOfMemoryError failure) {
                if (!closed) {
                    LOG.log(System.Logger.Level.ERROR, thread.getName() + " failed unexpectedly", failure);
                }
                requests.forEach(refuse);
            }
        }
    }

    private void refuseWaiting() {
        for (R request = waiting.poll(); request != null; request = waiting.poll()) {
            refuse.accept(request);
        }
    }
}
