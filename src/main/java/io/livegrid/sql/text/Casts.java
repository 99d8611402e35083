package io.livegrid.sql.text;

import io.livegrid.sql.connect.Session;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Asks PostgreSQL which texts are invalid input for a type. It catches the errors in a DO block, since
 * {@code pg_input_is_valid} needs version 16.
 */
public final class Casts {
    private static final String BLOCK = """
            DECLARE given text; refused text[] := '{}'; answer refcursor := 'livegrid_casts';
            BEGIN
                FOREACH given IN ARRAY ARRAY[%s]::text[] LOOP
                    BEGIN
                        PERFORM given::%s;
                    EXCEPTION WHEN data_exception OR integrity_constraint_violation OR syntax_error THEN
                        refused := refused || given;
                    END;
                END LOOP;
                OPEN answer FOR SELECT unnest(refused);
            END""";

    private Casts() {}

    /** Needs an open transaction, and leaves it usable. */
    public static CompletableFuture<List<@Nullable String>> refused(
            Session session, String type, Collection<? extends @Nullable String> texts) {
        StringJoiner literals = new StringJoiner(", ");
        texts.forEach(text -> literals.add(text == null ? "NULL" : Sql.literal(text)));
        return session.rows("DO " + Sql.literal(BLOCK.formatted(literals, type))
                        + "; FETCH ALL FROM livegrid_casts; CLOSE livegrid_casts")
                .thenApply(rows -> {
                    List<@Nullable String> refused = new ArrayList<>();
                    rows.forEach(row -> refused.add(row.cells().getFirst()));
                    return refused;
                });
    }
}
