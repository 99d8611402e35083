package io.livegrid.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    /** A sample query that the binder refused would end it with an exception. */
    @Test
    void itGivesWayToCallersAndThenRunsEveryStep() throws InterruptedException {
        AtomicInteger asked = new AtomicInteger();
        WarmUp.run(() -> asked.incrementAndGet() <= 3);
        assertThat(asked).hasValue(3 + new SampleQueries().steps().size());
    }
}
