package io.livegrid.transfer.infer;

import io.livegrid.table.Type;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to import a file. Whatever is null is detected.
 *
 * @param key the columns that identify a row; empty for the table's own key, or {@code _row} in a new table
 * @param header the header's line, or 0 if there is none
 * @param footer how many rows at the end are no data
 * @param names new column names, by those that the file gives
 * @param types by column name
 */
public record ImportOptions(
        String table,
        Mode mode,
        List<String> key,
        @Nullable String sheet,
        @Nullable Long header,
        @Nullable Long headerRows,
        @Nullable Long footer,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable Quote quote,
        @Nullable Escape escape,
        @Nullable Orient orient,
        @Nullable NumberNotation decimal,
        @Nullable DateOrder dateOrder,
        Map<String, String> names,
        Map<String, Type> types,
        Set<Guess> without,
        boolean preview) {

    public enum Mode {
        CREATE,
        APPEND,
        REPLACE,
        UPSERT
    }

    public enum Quote {
        DOUBLE,
        SINGLE
    }

    /** How a quote is written inside quotes. */
    public enum Escape {
        DOUBLED,
        BACKSLASH
    }

    /** How JSON holds its rows. The first four are named as in pandas. */
    public enum Orient {
        RECORDS,
        COLUMNS,
        INDEX,
        SPLIT,
        GEOJSON
    }

    public boolean allows(Guess guess) {
        return !without.contains(guess);
    }
}
