package io.livegrid.mirror;

/** The mirror has no answer to a query, which SQL should serve instead. */
public class CannotAnswerException extends RuntimeException {
    CannotAnswerException(String why) {
        super(why, null, false, false);
    }
}
