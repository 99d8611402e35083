package io.livegrid.rest;

import io.livegrid.query.ErrorCode;
import io.livegrid.query.Problem;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** Runs imports and exports, which block for long, on threads of their own and a few at a time. */
final class Transfers {
    private final String what;
    private final Semaphore places;

    Transfers(String what, int atOnce) {
        this.what = what;
        this.places = new Semaphore(atOnce);
    }

    <T> CompletableFuture<T> run(Callable<T> work) {
        if (!places.tryAcquire()) {
            throw new Problem(
                    ErrorCode.BUSY, "The server is running all the " + what + "s that it can. Try again in a moment.");
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        T value = work.call();
                        places.release();
                        result.complete(value);
                    } catch (Exception | OutOfMemoryError failure) {
                        places.release();
                        result.completeExceptionally(failure);
                    }
                },
                "livegrid-" + what);
        thread.setDaemon(true);
        thread.start();
        return result;
    }
}
