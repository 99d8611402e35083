package io.livegrid.transfer.file;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;

/** Limits on a file's content. They are far above normal use, and low enough to be enforced with a small heap. */
public final class FileLimits {
    /** PostgreSQL allows 1,600, and one may be the key that is added. */
    public static final int COLUMNS = 1_599;
    /** A sheet can have this many, mostly empty. */
    public static final int FIELDS = 16_384;

    public static final int ROW_CHARACTERS = 8 << 20;
    public static final int NESTING = 100;

    private FileLimits() {}

    public static Problem exceeded(String where, String limit) {
        return new Problem(ErrorCode.LIMIT_EXCEEDED, where + ": " + limit + ".");
    }

    public static Problem tooManyColumns(String where) {
        return exceeded(where, "a table has at most " + COLUMNS + " columns. Leave some out, or check the delimiter");
    }

    public static Problem tooLong(String where) {
        return exceeded(
                where,
                "a cell, and all the cells of a row, hold at most " + ROW_CHARACTERS
                        + " characters. Look for a quote that is never closed");
    }

    public static Problem broken(String where, String causeAndFix) {
        return new Problem(ErrorCode.INVALID_FILE, where + ": " + causeAndFix);
    }
}
