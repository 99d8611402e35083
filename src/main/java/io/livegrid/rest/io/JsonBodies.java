package io.livegrid.rest.io;

import io.livegrid.access.Quota;
import io.livegrid.access.Quotas;
import io.livegrid.catalog.Catalog;
import io.livegrid.json.Input;
import io.livegrid.json.JsonHeapEstimate;
import io.livegrid.options.ServerOptions;
import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.rest.filter.AuthenticationFilter;
import io.livegrid.rest.filter.RequestScope;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;

/** Reads a request's JSON, up to the limit and whatever its content type, and hands it over on a worker thread. */
@Singleton
public final class JsonBodies {
    /** A body that trickles in holds its memory and its place among the requests. */
    private static final long PATIENCE_MILLIS = 60_000;

    private final int mostBytes;
    private final Quota memory;
    private final ExecutorService workers;

    JsonBodies(ServerOptions options, Catalog catalog, ExecutorService workers) {
        this.mostBytes = options.limits().jsonBytes();
        this.memory = catalog.quotas().requestMemory();
        this.workers = workers;
    }

    public CompletableFuture<Input> json(RoutingContext context) {
        Quota.Permit held = RequestScope.of(context).hold(memory.take(AuthenticationFilter.caller(context), 0));
        return new Receipt(held)
                .read(context)
                .thenApplyAsync(
                        bytes -> {
                            reserve(held, JsonHeapEstimate.of(bytes, memory.most()));
                            return Input.parse(bytes, Pointer.ROOT);
                        },
                        workers);
    }

    static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        return length == null ? 0 : Long.parseLong(length);
    }

    private static void reserve(Quota.Permit held, long bytes) {
        if (bytes >= Quotas.SMALL_BYTES) {
            held.growTo(bytes);
        }
    }

    /** One body on its way in. It lives on the request's event loop. */
    private final class Receipt {
        private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
        private final Quota.Permit held;
        private Buffer body = Buffer.buffer();

        Receipt(Quota.Permit held) {
            this.held = held;
        }

        CompletableFuture<byte[]> read(RoutingContext context) {
            HttpServerRequest request = context.request();
            if (request.isEnded()) {
                return CompletableFuture.completedFuture(new byte[0]);
            }
            if (makeRoom(declaredLength(request)) && "100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
                request.response().writeContinue();
            }
            long timer = context.vertx().setTimer(PATIENCE_MILLIS, late -> cutOff());
            RequestScope.of(context).onEnd(this::cutOff);
            // What comes after a refusal is read and dropped, since a client that cannot finish sending misses the
            // answer.
            request.handler(chunk -> {
                        if (makeRoom((long) body.length() + chunk.length())) {
                            body.appendBuffer(chunk);
                        }
                    })
                    .exceptionHandler(failure -> cutOff())
                    .endHandler(end -> whole.complete(body.getBytes()))
                    .resume();
            return whole.whenComplete((bytes, failure) -> {
                context.vertx().cancelTimer(timer);
                body = Buffer.buffer();
            });
        }

        private boolean makeRoom(long length) {
            try {
                if (length > mostBytes) {
                    throw new Problem(
                            ErrorCode.TOO_LARGE,
                            "A body holds at most " + mostBytes
                                    + " bytes of JSON. Send less, or raise the server's limit.");
                }
                // The buffer is copied as it grows, and once more at the end.
                reserve(held, whole.isDone() ? 0 : 3 * length);
            } catch (Problem refusal) {
                whole.completeExceptionally(refusal);
            }
            return !whole.isDone();
        }

        private void cutOff() {
            if (!whole.isDone()) {
                whole.completeExceptionally(Problem.invalid(Pointer.ROOT, "The body was cut off. Send it again."));
            }
        }
    }
}
