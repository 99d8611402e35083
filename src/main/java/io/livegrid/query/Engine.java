package io.livegrid.query;

import java.util.concurrent.CompletableFuture;

/** Answers queries. Every engine gives the same answer for the same committed state. */
public interface Engine {

    /** Never blocks. Everything in the slice describes one committed state. */
    CompletableFuture<Slice> read(Query query);
}
