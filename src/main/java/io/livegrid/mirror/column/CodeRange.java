package io.livegrid.mirror.column;

/**
 * An arithmetic sequence that holds every code a column has had, so that arrays can stand in for hash tables. The step
 * makes timestamps that were cut to days as dense as dates.
 */
public final class CodeRange {
    /** Codes of this size have no difference that overflows. */
    private static final long LARGEST = 1L << 61;

    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;
    private long step;

    /** The codes from 0 to below a limit. */
    static CodeRange below(int limit) {
        CodeRange range = new CodeRange();
        range.first = 0;
        range.last = limit - 1L;
        range.step = 1;
        return range;
    }

    public CodeRange copy() {
        CodeRange copy = new CodeRange();
        copy.first = first;
        copy.last = last;
        copy.step = step;
        return copy;
    }

    void include(long code) {
        if (step != 1 && first <= last) {
            // Euclid's algorithm. The step soon becomes 1 for most columns, and then costs nothing.
            long rest = Math.abs(code - first);
            while (step != 0) {
                long next = rest % step;
                rest = step;
                step = next;
            }
            step = Math.max(0, rest);
        }
        first = Math.min(first, code);
        last = Math.max(last, code);
    }

    public boolean isSameAs(CodeRange other) {
        return first == other.first && last == other.last && step == other.step;
    }

    /** How many of its codes come before this one, or -1 if it is not among them. Its size must not be huge. */
    public long placeOf(long code) {
        if (code < first || code > last) {
            return -1;
        }
        return step <= 1 ? code - first : (code - first) % step == 0 ? (code - first) / step : -1;
    }

    public long first() {
        return first;
    }

    public long step() {
        return Math.max(1, step);
    }

    /** How many codes it has. It is huge if the first or the last is. */
    public long size() {
        if (first > last) {
            return 0;
        }
        return first < -LARGEST || last > LARGEST ? LARGEST : (last - first) / step() + 1;
    }
}
