package io.livegrid.json;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Problem;

/** Estimates the heap that a piece of JSON takes while it is parsed and acted on, without parsing it. */
public final class JsonHeapEstimate {
    /** The bytes themselves, their copies as text, and for a write the statement and its result. */
    private static final int FOR_EACH_BYTE = 5;

    /** A node of the tree, and what is made from it. */
    private static final int FOR_EACH_VALUE = 200;

    private JsonHeapEstimate() {}

    /**
     * Throws a {@link Problem} if the values alone need more than {@code most} bytes, as a retry could never succeed.
     */
    public static long of(byte[] json, long most) {
        long values = 1;
        boolean inString = false;
        boolean escaped = false;
        for (byte next : json) {
            if (inString) {
                inString = escaped || next != '"';
                escaped = !escaped && next == '\\';
            } else if (next == '"') {
                inString = true;
            } else if (next == ',' || next == '[' || next == '{') {
                values++;
            }
        }
        if (values * FOR_EACH_VALUE > most) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    "This server's heap holds JSON of at most " + most / FOR_EACH_VALUE
                            + " values. Send less at a time, or raise the heap.");
        }
        return values * FOR_EACH_VALUE + (long) json.length * FOR_EACH_BYTE;
    }
}
