package io.livegrid.catalog.follow;

import static java.util.stream.Collectors.joining;

import io.livegrid.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Why SQL has lately answered queries with computed columns, although their table is in memory. */
public final class FallbackNotes {
    private static final Duration REMEMBERED = Duration.ofMinutes(10);

    private record Note(String text, Instant at) {}

    private final Supplier<Instant> clock;

    /** By the linked table that is the cause, or under the empty name. */
    private final Map<String, Note> notes = new ConcurrentSkipListMap<>();

    FallbackNotes(Supplier<Instant> clock) {
        this.clock = clock;
    }

    public void add(String reason) {
        notes.put("", new Note("SQL answers some computed columns. " + reason, clock.get()));
    }

    void add(String table, String reason) {
        notes.put(
                table,
                new Note(
                        "SQL answers the computed columns that read " + Problem.quote(table) + ". " + reason,
                        clock.get()));
    }

    void clear(String table) {
        notes.remove(table);
    }

    /** Null if there is nothing to say. */
    public @Nullable String text() {
        notes.values().removeIf(note -> note.at.plus(REMEMBERED).isBefore(clock.get()));
        String text = notes.values().stream().map(Note::text).collect(joining(" "));
        return text.isEmpty() ? null : text;
    }
}
