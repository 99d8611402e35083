package io.livegrid.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowControlTest {
    private static final long MILLISECOND = 1_000_000;

    private record Pong(long count, long at) {}

    /** A frame is due every 50 ms for a simulated minute, on a link that is fast for the first ten seconds. */
    @ParameterizedTest
    @CsvSource({
        // bytes a second, round trip, frame, most delay, fewest frames
        "30000, 50, 500, 200, 1190",
        "30000, 50, 5000, 1500, 400",
        "30000, 300, 15000, 2000, 120",
        "30000, 50, 40000, 1500, 200",
        "5000, 50, 2000, 7500, 300",
        "10000000, 100, 5000, 100, 1190"
    })
    void aLinkIsKeptBusyAndItsQueueShort(int rate, int roundTrip, int frame, int mostDelay, int fewestFrames) {
        FlowControl flow = new FlowControl(0);
        Queue<Pong> pongs = new ArrayDeque<>();
        long linkFreeAt = 0;
        long worst = 0;
        long last = 0;
        int frames = 0;
        boolean due = false;
        for (long now = 0; now < 60_000; now++) {
            while (!pongs.isEmpty() && pongs.peek().at <= now) {
                flow.pong(pongs.remove().count, now * MILLISECOND);
            }
            due |= now % 50 == 0;
            if (due && flow.isOpen()) {
                flow.send(frame, 0);
                linkFreeAt = Math.max(linkFreeAt, now) + (now < 10_000 ? 0 : frame * 1000L / rate);
                last = linkFreeAt + roundTrip / 2 - now;
                worst = Math.max(worst, last);
                frames++;
                due = false;
            }
            if (flow.needsPing(now * MILLISECOND)) {
                pongs.add(new Pong(flow.ping(now * MILLISECOND), Math.max(linkFreeAt, now) + roundTrip));
            }
        }
        assertThat(worst).isLessThanOrEqualTo(mostDelay);
        assertThat(last).isLessThan(1_500);
        assertThat(frames).isGreaterThanOrEqualTo(fewestFrames);
    }

    @Test
    void aPongAcknowledgesNothingThatWasNotPinged() {
        FlowControl flow = new FlowControl(0);
        flow.send(100_000, 0);
        flow.pong(Long.MAX_VALUE, 0);
        assertThat(flow.isOpen()).isFalse();
        flow.pong(flow.ping(0), 0);
        assertThat(flow.isOpen()).isTrue();
    }
}
