package io.livegrid.transfer.file;

/** Called for each row of an import. It may throw to cancel the import, which then changes nothing. */
public interface Progress {
    /** The first read has reached this row. */
    void checked(long rows);

    /** The second read has sent this many. */
    void loaded(long rows, long of);
}
