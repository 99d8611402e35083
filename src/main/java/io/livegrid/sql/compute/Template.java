package io.livegrid.sql.compute;

import static java.util.stream.Collectors.joining;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Fills operands into SQL that names them {@code $1}, {@code $2} and so on, perhaps several times each. */
final class Template {
    private static final Pattern PLACE = Pattern.compile("\\$([0-9]+)");

    /** How many characters the repeats of operands may add. */
    private static final int MOST_REPEATED = 600;

    private Template() {}

    /**
     * Repeating operands would grow a nested expression exponentially, so long ones are computed once in a subquery.
     * OFFSET 0 keeps PostgreSQL from writing them out again. Short ones are repeated, as a subquery costs more to run.
     *
     * <p>PostgreSQL folds constants even in a branch of CASE that no row reaches, unless its condition is constant too.
     * So each step of a template that can fail on one operand alone needs a condition on that operand alone.
     *
     * @param template holds no text from a caller
     */
    static String fill(String template, String... operands) {
        int[] uses = new int[operands.length];
        PLACE.matcher(template).results().forEach(place -> uses[index(place)]++);
        long repeated = IntStream.range(0, uses.length)
                .mapToLong(i -> Math.max(0, uses[i] - 1L) * operands[i].length())
                .sum();
        if (repeated <= MOST_REPEATED) {
            return "(" + PLACE.matcher(template).replaceAll(place -> Matcher.quoteReplacement(operands[index(place)]))
                    + ")";
        }
        return "(SELECT " + PLACE.matcher(template).replaceAll("s.x$1") + " FROM (SELECT "
                + IntStream.range(0, uses.length)
                        .mapToObj(i -> operands[i] + " AS x" + (i + 1))
                        .collect(joining(", "))
                + " OFFSET 0) s)";
    }

    /** A bigint as the int that PostgreSQL's functions take. Beyond its range, the ends have the same effect. */
    static String clamped(String whole) {
        return fill(
                "CASE WHEN $1 > 2147483647 THEN 2147483647 WHEN $1 < -2147483647 THEN -2147483647 ELSE $1::int4 END",
                whole);
    }

    private static int index(MatchResult place) {
        return Integer.parseInt(place.group(1)) - 1;
    }
}
