package io.livegrid.rest.filter;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.livegrid.access.Quota;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The owner of all that one request holds. It is made before anything can wait, so it hears of the request's end
 * however that comes. What it is given after that is released at once.
 */
public final class RequestScope {
    private static final String KEY = RequestScope.class.getName();

    private final RoutingContext context;

    @GuardedBy("this")
    private final Deque<Runnable> releases = new ArrayDeque<>();

    @GuardedBy("this")
    private boolean ended;

    private RequestScope(RoutingContext context) {
        this.context = context;
    }

    /** For the first filter. */
    static void begin(RoutingContext context) {
        RequestScope exchange = new RequestScope(context);
        context.put(KEY, exchange).addEndHandler(outcome -> exchange.end());
    }

    public static RequestScope of(RoutingContext context) {
        return context.get(KEY);
    }

    public Quota.Permit hold(Quota.Permit permit) {
        onEnd(permit::close);
        return permit;
    }

    /** It runs once, on any thread, and must not block. */
    public void onEnd(Runnable release) {
        synchronized (this) {
            if (!ended) {
                releases.push(release);
                return;
            }
        }
        release.run();
    }

    public synchronized boolean hasEnded() {
        return ended;
    }

    /** Breaks off the answer, and drops what has not been sent. */
    public void abort() {
        HttpServerRequest request = context.request();
        if (request.version() != HttpVersion.HTTP_2 && request.connection() instanceof ConnectionBase connection) {
            // A reset would wait for the client to read everything first, which a stalled one never does.
            var _ = connection.channelHandlerContext().close();
        } else {
            context.response().reset();
        }
        end();
    }

    private void end() {
        List<Runnable> due;
        synchronized (this) {
            ended = true;
            due = List.copyOf(releases);
            releases.clear();
        }
        due.forEach(Runnable::run);
    }
}
