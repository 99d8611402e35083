package io.livegrid.live;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/**
 * A sliding window over one socket, from end to end. A finished write only means that the kernel has the bytes, and it
 * and every proxy on the way can hold many seconds of them. So pings carry the count of what was sent before them, and
 * a pong, which every client gives by itself, acknowledges that much. The window halves while pongs are slow.
 *
 * <p>Sizes are in characters, which is near enough. Times are by {@link System#nanoTime}. Any thread may call it.
 */
final class FlowControl {
    private static final int SMALLEST_WINDOW = 2 << 10;
    private static final int LARGEST_WINDOW = 32 << 10;
    private static final long QUICK = TimeUnit.MILLISECONDS.toNanos(400);
    private static final long SLOW = TimeUnit.MILLISECONDS.toNanos(800);

    /** A trickle is acknowledged this often, though it would take long to fill the window. */
    private static final long PING_PACE = TimeUnit.SECONDS.toNanos(1);

    /** @param held how long the message before it had waited to be sent */
    private record Ping(long count, long sentAt, long held) {}

    @GuardedBy("this")
    private final Queue<Ping> unanswered = new ArrayDeque<>();

    @GuardedBy("this")
    private int window = LARGEST_WINDOW / 2;

    @GuardedBy("this")
    private long sent;

    @GuardedBy("this")
    private long pinged;

    @GuardedBy("this")
    private long acknowledged;

    @GuardedBy("this")
    private long pingedAt;

    @GuardedBy("this")
    private long lastHeld;

    FlowControl(long now) {
        this.pingedAt = now;
    }

    /** Whether a frame may be sent, of any size. */
    synchronized boolean isOpen() {
        return sent - acknowledged < window;
    }

    /** Returns the count that acknowledges this message. */
    synchronized long send(int size, long heldNanos) {
        lastHeld = heldNanos;
        sent += size;
        return sent;
    }

    synchronized boolean needsPing(long now) {
        return sent > pinged && (sent - pinged >= window / 2 || now - pingedAt >= PING_PACE);
    }

    /** Returns the count for the ping to carry. */
    synchronized long ping(long now) {
        if (sent > pinged) {
            unanswered.add(new Ping(sent, now, lastHeld));
            pinged = sent;
        }
        pingedAt = now;
        return sent;
    }

    /** A client may answer only the last of several pings. */
    synchronized void pong(long count, long now) {
        while (!unanswered.isEmpty() && unanswered.element().count <= count) {
            Ping ping = unanswered.remove();
            acknowledged = ping.count;
            if (now - ping.sentAt > SLOW) {
                window = Math.max(SMALLEST_WINDOW, window / 2);
            } else if (now - ping.sentAt < QUICK) {
                window = Math.min(LARGEST_WINDOW, window * 2);
            }
        }
    }

    /** For how long news has been on its way, unless the message with this count is known to have arrived. */
    synchronized long nanosUnderWay(long count, long now) {
        Ping oldest = unanswered.peek();
        return oldest == null || count <= acknowledged ? 0 : now - oldest.sentAt + oldest.held;
    }
}
