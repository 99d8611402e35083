package io.livegrid.rest;

import io.livegrid.json.Input;
import io.livegrid.options.ServerOptions;
import io.livegrid.query.ErrorCode;
import io.livegrid.query.Pointer;
import io.livegrid.query.Problem;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;

/** Reads a request's JSON, up to the limit and whatever its content type, and hands it over on a worker thread. */
@Singleton
final class Bodies {
    private final int mostBytes;
    private final ExecutorService workers;

    Bodies(ServerOptions options, ExecutorService workers) {
        this.mostBytes = options.limits().jsonBytes();
        this.workers = workers;
    }

    CompletableFuture<Input> json(HttpServerRequest request) {
        CompletableFuture<Buffer> whole = new CompletableFuture<>();
        Buffer body = Buffer.buffer();
        if (request.isEnded()) {
            whole.complete(body);
        } else {
            if (declaredLength(request) > mostBytes) {
                whole.completeExceptionally(tooLarge());
            } else if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
                request.response().writeContinue();
            }
            // What comes past the limit is read and dropped, since a client that cannot finish sending misses the
            // answer.
            request.handler(chunk -> {
                if (whole.isDone() || body.length() + chunk.length() > mostBytes) {
                    whole.completeExceptionally(tooLarge());
                } else {
                    body.appendBuffer(chunk);
                }
            });
            request.exceptionHandler(failure ->
                    whole.completeExceptionally(Problem.invalid(Pointer.ROOT, "The body was cut off. Send it again.")));
            request.endHandler(end -> whole.complete(body)).resume();
        }
        return whole.thenApplyAsync(bytes -> Input.parse(bytes.getBytes(), Pointer.ROOT), workers);
    }

    static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        return length == null ? 0 : Long.parseLong(length);
    }

    private Problem tooLarge() {
        return new Problem(
                ErrorCode.TOO_LARGE,
                "A body holds at most " + mostBytes + " bytes of JSON. Send less, or raise the server's limit.");
    }
}
