package io.livegrid.transfer.infer;

import io.livegrid.table.Type;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to import a file. Whatever is null is detected.
 *
 * @param key the columns that identify a row; empty for the usual
 * @param header the header's line, or 0 if there is none
 * @param types by column name
 */
public record ImportOptions(
        String table,
        Mode mode,
        List<String> key,
        @Nullable String sheet,
        @Nullable Long header,
        @Nullable Charset encoding,
        @Nullable Character delimiter,
        @Nullable NumberNotation decimal,
        @Nullable DateOrder dateOrder,
        Map<String, Type> types,
        boolean preview) {

    public enum Mode {
        CREATE,
        APPEND,
        REPLACE,
        UPSERT
    }

    /** A new table, with everything detected. */
    public static ImportOptions create(String table) {
        return new ImportOptions(table, Mode.CREATE, List.of(), null, null, null, null, null, null, Map.of(), false);
    }
}
