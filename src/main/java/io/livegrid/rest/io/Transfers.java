package io.livegrid.rest.io;

import io.livegrid.access.Caller;
import io.livegrid.access.Quota;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;

/** Runs imports and exports, which block for long, on threads of their own and a few at a time. */
public final class Transfers {
    private final String what;
    private final Quota places;

    public Transfers(String what, Quota places) {
        this.what = what;
        this.places = places;
    }

    public <T> CompletableFuture<T> run(Caller caller, Callable<T> work) {
        Quota.Permit place = places.take(caller, 1);
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread thread = Thread.ofPlatform().daemon().name("livegrid-" + what).unstarted(() -> {
            // The place is free by the time that the caller hears.
            T value;
            try (place) {
                value = work.call();
            } catch (Throwable failure) {
                result.completeExceptionally(failure);
                return;
            }
            result.complete(value);
        });
        try {
            thread.start();
        } catch (OutOfMemoryError noMoreThreads) {
            place.close();
            throw noMoreThreads;
        }
        return result;
    }
}
