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

    /** Whether this file quotes selectively, so that a column of quoted values is text. Known after a full read. */
    default boolean quotesMarkText() {
        return false;
    }

    /** Whether the file's format hints at a locale with a decimal comma, in which 1.234 means 1234. */
    default boolean suggestsDecimalComma() {
        return false;
    }

    /** Whether it looks like one of Livegrid's own exports, in which NaN is a value and marked text is only text. */
    default boolean mayBeAnExport() {
        return false;
    }

    /** Whether it may be laid out for people, with totals or remarks below the data. */
    default boolean mayHaveFooter() {
        return false;
    }

    /** What the option {@code sheet} can choose from, without sheets that are hidden or empty. */
    default List<String> sheets() {
        return List.of();
    }

    default boolean hasHeader() {
        return true;
    }

    default boolean isDelimited() {
        return false;
    }
}
