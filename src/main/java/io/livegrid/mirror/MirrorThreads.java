package io.livegrid.mirror;

import java.util.concurrent.Executor;
import java.util.function.IntFunction;

/**
 * Where a mirror's work runs. A query starts on a worker, and leaves it if it needs more than one step of building.
 *
 * @param scans takes the further steps, given how many the query has had
 * @param sorts takes the first sorts of large tables, which cannot be done in steps
 * @param presorts takes those that nobody waits for yet
 */
public record MirrorThreads(Executor workers, IntFunction<Executor> scans, Executor sorts, Executor presorts) {
    public static MirrorThreads allOn(Executor executor) {
        return new MirrorThreads(executor, stepsDone -> executor, executor, executor);
    }
}
