package io.livegrid.mirror.part;

/** The mirror has no answer to a query, which SQL should serve instead. The message is a sentence for an admin. */
public class CannotAnswerException extends RuntimeException {
    private final boolean passes;

    /** For lack of memory. */
    public CannotAnswerException(String why) {
        this(why, false);
    }

    protected CannotAnswerException(String why, boolean passes) {
        super(why, null, false, false);
        this.passes = passes;
    }

    public static CannotAnswerException lacksLinkedRows() {
        return new CannotAnswerException(
                "A table that the query reads is not, or no longer, linked into the mirror.", true);
    }

    /** Whether the cause goes away by itself. */
    public boolean passes() {
        return passes;
    }
}
