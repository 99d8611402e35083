package io.livegrid.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;

/** Well-formed JSON that is kept and handed on as it is. A {@link Document} may hold it. */
public record RawJson(String text) {
    public static final RawJson EMPTY = new RawJson("{}");

    public Input parse() {
        return Input.parse(text, Pointer.ROOT);
    }

    /** Refuses JSON above a size. {@code what} is the subject of the error message. */
    public RawJson within(int mostBytes, String what) {
        if (text.getBytes(UTF_8).length > mostBytes) {
            throw new Problem(ErrorCode.TOO_LARGE, what + " may take " + mostBytes + " bytes of JSON. Store less.");
        }
        return this;
    }
}
