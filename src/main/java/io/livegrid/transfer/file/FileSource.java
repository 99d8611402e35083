package io.livegrid.transfer.file;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** A file's header and rows. It is read more than once, so that no row has to be kept. */
public interface FileSource {
    /** The names as the file has them. Only after a full read are they all known. */
    List<String> headers();

    void read(Consumer<FileRow> sink) throws IOException;

    /** For messages: "Line 7". */
    default String place(long line) {
        return "Line " + line;
    }

    /** Whether a column of needlessly quoted values is text, which a full read shows. */
    default boolean quotesMarkText() {
        return false;
    }

    /** Whether the file comes from a place where 1.234 may well be a thousand and more. */
    default boolean suggestsDecimalComma() {
        return false;
    }
}
