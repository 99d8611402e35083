package io.livegrid.problem;

import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** A request that cannot be answered. The message is for the caller: it names the cause and the fix. */
public final class Problem extends RuntimeException {
    /** What a program needs in order to act on some problems. */
    public interface Clue {}

    /** Where in a search the fault lies, in UTF-16 units. */
    public record Position(int at) implements Clue {}

    /** Where in an expression the fault lies, in UTF-16 units. */
    public record InExpression(int position) implements Clue {}

    /** The name of the constraint that a write would break. */
    public record Constraint(String name) implements Clue {}

    /** How many rows a selection holds now. */
    public record Selected(long count) implements Clue {}

    private static final System.Logger LOG = System.getLogger(Problem.class.getName());
    private static final int LONGEST_QUOTE = 80;

    private final ErrorCode code;
    private final @Nullable Pointer pointer;
    private final @Nullable Clue clue;

    public Problem(ErrorCode code, String detail) {
        this(code, null, detail);
    }

    public Problem(ErrorCode code, @Nullable Pointer pointer, String detail) {
        this(code, pointer, detail, null);
    }

    public Problem(ErrorCode code, @Nullable Pointer pointer, String detail, @Nullable Clue clue) {
        super(detail, null, false, false);
        this.clue = clue;
        this.code = code;
        this.pointer = pointer;
    }

    public static Problem invalid(Pointer pointer, String detail) {
        return new Problem(ErrorCode.INVALID_REQUEST, pointer, detail);
    }

    public static Problem inSearch(ErrorCode code, int position, String detail) {
        return new Problem(code, Pointer.to("search"), detail, new Position(position));
    }

    /** Refuses a count above its limit. {@code what} is a plural, such as "sort columns". */
    public static void requireAtMost(long count, long limit, Pointer pointer, String what) {
        if (count > limit) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    pointer,
                    "At most " + limit + " " + what + " are allowed. Ask for fewer, or raise the server's limit.");
        }
    }

    /** The problem behind a failure. Any other failure is a fault of ours: it is logged, and not shown. */
    public static Problem from(Throwable failure) {
        Throwable cause = unwrap(failure);
        if (cause instanceof Problem problem) {
            return problem;
        }
        LOG.log(System.Logger.Level.ERROR, "A request failed unexpectedly", cause);
        return new Problem(ErrorCode.INTERNAL, "The server failed unexpectedly. Its log has the cause.");
    }

    /** The failure that a future was completed with. */
    public static Throwable unwrap(Throwable failure) {
        return failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
    }

    /** A caller's text for use in a message, cut short if it is long. */
    public static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        return '"' + (fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…") + '"';
    }

    public ErrorCode code() {
        return code;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }

    public @Nullable Pointer pointer() {
        return pointer;
    }

    public @Nullable Clue clue() {
        return clue;
    }

    /** The same problem, for a part that sits at {@code parent} in a larger request. */
    public Problem under(Pointer parent) {
        return pointer == null ? this : at(new Pointer(parent.path() + pointer.path()));
    }

    public Problem at(Pointer other) {
        return new Problem(code, other, detail(), clue);
    }
}
