package io.livegrid.catalog;

import io.livegrid.mirror.MirrorThreads;
import java.util.Comparator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The catalog's pools. Their threads end when idle, so they need no closing, and late work is never refused. */
final class CatalogThreads {
    /** More than the cores, since some wait for a mirror's lock. */
    private static final int FEWEST_WORKERS = 16;

    private record Step(int stepsDone, long arrival, Runnable work) implements Runnable {
        @Override
        public void run() {
            work.run();
        }
    }

    private CatalogThreads() {}

    static Executor workers() {
        return pool("livegrid-worker", Math.max(FEWEST_WORKERS, cores()), new LinkedBlockingQueue<>());
    }

    /** Few threads for the mirrors' long work, so that however much of it there is, short work gets the cores. */
    static MirrorThreads forMirrors(Executor workers) {
        int half = Math.max(1, cores() / 2);
        // The query that has had the fewest steps goes first.
        Comparator<Runnable> order = Comparator.comparing(
                Step.class::cast, Comparator.comparingInt(Step::stepsDone).thenComparingLong(Step::arrival));
        Executor scans = pool("livegrid-scan", half, new PriorityBlockingQueue<>(16, order));
        IdleExecutor presorts = new IdleExecutor(pool("livegrid-presort", 1, new LinkedBlockingQueue<>()));
        return new MirrorThreads(
                presorts.givingWayTo(workers),
                stepsDone -> presorts.givingWayTo(work -> scans.execute(new Step(stepsDone, System.nanoTime(), work))),
                presorts.givingWayTo(pool("livegrid-sort", half, new LinkedBlockingQueue<>())),
                presorts);
    }

    private static Executor pool(String name, int size, BlockingQueue<Runnable> queue) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                size,
                size,
                30,
                TimeUnit.SECONDS,
                queue,
                Thread.ofPlatform().daemon().name(name).factory());
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    private static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }
}
