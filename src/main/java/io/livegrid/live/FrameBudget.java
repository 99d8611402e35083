package io.livegrid.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.concurrent.TimeUnit;

/**
 * A leaky bucket for the frames of all windows. Frames that are made faster than the cores can write them only grow old
 * in queues, so with very many subscribers each is better served by fewer.
 */
final class FrameBudget {
    /** Making and writing so many takes a little under half a core. */
    private static final int FRAMES_A_SECOND_FOR_EACH_CORE = 16_000;

    private final long framesASecond;

    @GuardedBy("this")
    private long spentUntil;

    FrameBudget(int cores, long now) {
        this.framesASecond = (long) cores * FRAMES_A_SECOND_FOR_EACH_CORE;
        this.spentUntil = now;
    }

    /**
     * Counts a window's frames, and returns when it is that window's turn again. Times are by {@link System#nanoTime}.
     *
     * @param turn what it got the last time. A run before that is for a new member, and is free, so that no window ever
     *     waits for more than one round
     */
    synchronized long spend(int frames, long turn, long now) {
        if (now - turn < 0) {
            return turn;
        }
        spentUntil = now + Math.max(0, spentUntil - now) + TimeUnit.SECONDS.toNanos(frames) / framesASecond;
        return spentUntil;
    }
}
