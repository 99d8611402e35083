package io.livegrid.mirror;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * A fair read-write lock for one writer, and for live views that are read one after another on one thread.
 *
 * <p>Fairness alone would give that thread one read for each commit while the writer is busy. So a writer that has kept
 * readers waiting leaves them some time before it writes again.
 */
final class MirrorLock {
    /** A write that takes longer is not worth waiting for on a thread that serves other tables too. */
    private static final long SHORT_WRITE = TimeUnit.MILLISECONDS.toNanos(40);

    private static final long TIME_FOR_A_VIEW = TimeUnit.MICROSECONDS.toNanos(50);

    private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock(true);
    private volatile long writeBegan = System.nanoTime();
    private long nextWrite = System.nanoTime();

    Lock readLock() {
        return lock.readLock();
    }

    /** Takes the read lock, unless a long write is under way. */
    boolean tryRead() {
        try {
            return lock.readLock().tryLock(writeBegan + SHORT_WRITE - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // The caller ends the write.
    void beginWrite() {
        LockSupport.parkNanos(nextWrite - System.nanoTime());
        writeBegan = System.nanoTime();
        lock.writeLock().lock();
    }

    /** Readers get at most as much time as the write took. */
    void endWrite(int openViews) {
        long now = System.nanoTime();
        long pause = Math.min(Math.min(now - writeBegan, SHORT_WRITE), openViews * TIME_FOR_A_VIEW);
        nextWrite = lock.hasQueuedThreads() ? now + pause : now;
        lock.writeLock().unlock();
    }
}
