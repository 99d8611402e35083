package io.livegrid.mirror;

import io.livegrid.mirror.part.CannotAnswerException;

/** A change did not fit the mirror, so it no longer equals its table and has to be loaded again. */
public final class OutOfStepException extends CannotAnswerException {
    OutOfStepException() {
        super("The mirror is out of step with its table.", true);
    }
}
