package io.livegrid.catalog.follow;

import org.jspecify.annotations.Nullable;

/**
 * How a table is served. docs/architecture.md draws the transitions. In every state but {@link InMemory}, SQL answers,
 * and the note tells users why and what to do about it.
 */
public sealed interface TableState {
    /** Open views run their SQL again every moment. */
    record Polled(String note) implements TableState {}

    /** Each commit to the table runs the open views' SQL again. */
    record Streamed(String note) implements TableState {}

    /** Streamed, while a copy fills a mirror. */
    record Loading(String note) implements TableState {}

    /** The mirror answers, and tells the open views of the commits that concern them. */
    record InMemory(LoadedMirror loadedMirror) implements TableState {
        @Override
        public @Nullable String note() {
            return loadedMirror.links().notes().text();
        }
    }

    @Nullable
    String note();

    default @Nullable LoadedMirror loadedMirror() {
        return null;
    }

    default boolean isStreamed() {
        return !(this instanceof Polled);
    }

    /** No transition leads back to polling. For that, the follower is replaced, and its state with it. */
    default boolean canBecome(TableState next) {
        return switch (next) {
            case Polled _ -> this instanceof Polled;
            case Loading _ -> this instanceof Polled || this instanceof Streamed;
            case InMemory _ -> this instanceof Loading;
            case Streamed _ -> true;
        };
    }
}
