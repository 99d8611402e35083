package io.livegrid.transfer.load;

import io.livegrid.json.Document;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an import did, or in a preview would do.
 *
 * @param rows the file's data rows
 * @param firstRows the first of them, in a preview
 * @param sheets the file's sheets or arrays, of which one was read
 * @param settings for a new table, those that show its currencies and percentages, if it has any
 */
public record Imported(
        Table table,
        long rows,
        List<String> notes,
        List<Slice.Row> firstRows,
        List<String> sheets,
        @Nullable Document settings) {

    /** {@code store} keeps the settings, or says why it cannot, which becomes a note. */
    public Imported keepSettings(Function<Document, Optional<String>> store) {
        List<String> all = new ArrayList<>(notes);
        Optional.ofNullable(settings)
                .flatMap(store)
                .ifPresent(why -> all.add("The formats of its numbers were not kept. " + why));
        return new Imported(table, rows, all, firstRows, sheets, settings);
    }
}
