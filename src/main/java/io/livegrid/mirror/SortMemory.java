package io.livegrid.mirror;

import io.livegrid.mirror.part.CannotAnswerException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** The heap that first sorts take while they run, which for a narrow table is several times its mirror. */
public final class SortMemory {
    private final LongSupplier room;
    private final AtomicLong taken = new AtomicLong();

    /** @param room the bytes that are free beside all mirrors */
    public SortMemory(LongSupplier room) {
        this.room = room;
    }

    /** Throws if the heap has no room, and has then not begun the work. */
    void run(long bytes, Runnable work) {
        long inAll = taken.addAndGet(bytes);
        try {
            if (bytes > 0 && inAll > room.getAsLong()) {
                throw new CannotAnswerException("The heap has no room for the sort.");
            }
            work.run();
        } finally {
            taken.addAndGet(-bytes);
        }
    }
}
