package io.livegrid.transfer.read;

import io.livegrid.transfer.file.FileRow;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of a file that is a plain grid, header and titles included. */
interface GridRows {
    /** Must be closed. */
    Stream<FileRow> open() throws IOException;

    /** For messages: "Line 7". */
    String place(long line);

    /** The delimiter, if this is delimited text. In that case a row that is wider than the header is an error. */
    Optional<Character> delimiter();

    /** Whether the file looks like one of Livegrid's own exports. */
    boolean mayBeAnExport();

    /** Whether it certainly is one, so that nothing about its layout is guessed. */
    default boolean isAnExport() {
        return false;
    }

    default List<String> sheets() {
        return List.of();
    }
}
