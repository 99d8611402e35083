package io.livegrid.rest.filter;

import io.livegrid.access.Quota;
import io.livegrid.catalog.Catalog;
import io.livegrid.options.ServerOptions;
import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * The steps after SIGTERM. Quarkus has a wait of its own for requests under way, but counts each socket that was ever
 * opened among them, and so always waits to its end.
 */
@Singleton
public final class GracefulShutdown {
    private static final System.Logger LOG = System.getLogger(GracefulShutdown.class.getName());
    /** Within the 30 s that Kubernetes and others allow by default. */
    private static final Duration TO_FINISH_REQUESTS = Duration.ofSeconds(20);

    private final Duration drainTime;
    private final Quota requests;
    private volatile boolean begun;
    private volatile boolean drained;

    GracefulShutdown(ServerOptions options, Catalog catalog) {
        this.drainTime = options.operation().drainTime();
        this.requests = catalog.quotas().requests();
    }

    /** From then on the server is unready, and takes no sockets. */
    public boolean hasBegun() {
        return begun;
    }

    /** From then on it takes no requests either. */
    boolean isDrained() {
        return drained;
    }

    void begin(@Observes @Priority(0) ShutdownDelayInitiatedEvent event) {
        begun = true;
    }

    /** Comes last, once the sockets are closed. */
    void finish(@Observes @Priority(Integer.MAX_VALUE) ShutdownDelayInitiatedEvent event) throws InterruptedException {
        Thread.sleep(drainTime.toMillis());
        drained = true;
        long deadline = System.nanoTime() + TO_FINISH_REQUESTS.toNanos();
        while (requests.used() > 0 && System.nanoTime() - deadline < 0) {
            Thread.sleep(20);
        }
        if (requests.used() > 0) {
            LOG.log(System.Logger.Level.WARNING, "Stopping with {0} requests under way.", requests.used());
        }
    }
}
