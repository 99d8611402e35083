package io.livegrid.transfer.read;

import io.livegrid.transfer.file.FileRow;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** The rows of a file that is a plain grid, header and titles included. */
interface GridRows {
    /** Must be closed. */
    Stream<FileRow> open() throws IOException;

    /** For messages: "Line 7". */
    String place(long line);

    /** The delimiter, if this is delimited text. There a row that is wider than the header has lost a quote. */
    Optional<Character> delimiter();

    /** Whether it looks as Livegrid's own files do. */
    boolean mayBeAnExport();
}
