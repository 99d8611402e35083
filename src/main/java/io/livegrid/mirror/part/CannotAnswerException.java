package io.livegrid.mirror.part;

/** The mirror has no answer to a query, which SQL should serve instead. */
public class CannotAnswerException extends RuntimeException {
    public CannotAnswerException(String why) {
        super(why, null, false, false);
    }
}
