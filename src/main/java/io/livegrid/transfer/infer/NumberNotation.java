package io.livegrid.transfer.infer;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How numbers are written: which of point and comma starts the fraction, and which groups the thousands. */
public enum NumberNotation implements Convention {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private final char mark;
    private final Pattern pattern;

    NumberNotation(char mark, char grouping) {
        this.mark = mark;
        // Indian notation has groups of two. An exponent needs a sign or a fraction, as 12e3 may be a product code.
        this.pattern = Pattern.compile(("([-\u2212]?)(0|[1-9][0-9]*|[1-9][0-9]{0,2}([%2$s '\u2019\u00a0\u202f])"
                        + "(?:(?:[0-9]{3}\\3){0,9}|(?:[0-9]{2}\\3){1,9})[0-9]{3})?(?:[%1$s]([0-9]+))?((?:[eE][-+]|(?<=[%1$s][0-9]{1,40})[eE])[0-9]{1,3})?")
                .formatted(mark, grouping));
    }

    static boolean isNotFinite(String text) {
        return NOT_FINITE.contains(text);
    }

    /** Text with a leading zero or plus is taken for a code or phone number, and gives null. */
    @Override
    public @Nullable String read(String text) {
        if (isPlain(text) || isNotFinite(text)) {
            return mark == ',' ? text.replace(',', '.') : text;
        }
        Matcher number = text.length() > 1_000 ? null : pattern.matcher(normalise(text));
        if (number == null || !number.matches() || (number.group(2) == null && number.group(4) == null)) {
            return null;
        }
        String whole = number.group(2) == null ? "0" : number.group(2).replaceAll("[^0-9]", "");
        return (number.group(1).isEmpty() ? "" : "-")
                + whole
                + (number.group(4) == null ? "" : "." + number.group(4))
                + Objects.toString(number.group(5), "");
    }

    /** As {@link #read}, but it also takes an {@link Amount}. */
    @Nullable
    String readAmount(String text) {
        Amount amount = Amount.of(text);
        return amount == null ? read(text) : amount.read(this);
    }

    /**
     * Normalises full-width digits and accounting negatives: (35.01) and 35.01-. Without a fraction, (1) is left alone.
     */
    private String normalise(String text) {
        StringBuilder narrow = new StringBuilder(text.length());
        text.chars().forEach(next -> narrow.append((char) (next >= '，' && next <= '９' ? next - '０' + '0' : next)));
        int last = narrow.length() - 1;
        if (last > 0 && narrow.indexOf(String.valueOf(mark)) > 0) {
            if (narrow.charAt(0) == '(' && narrow.charAt(last) == ')') {
                return "-" + narrow.substring(1, last);
            }
            if (narrow.charAt(last) == '-') {
                return "-" + narrow.substring(0, last);
            }
        }
        return narrow.toString();
    }

    /** The fast path for nearly all numbers: digits, perhaps with a minus and a fraction. */
    private boolean isPlain(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = text.length();
        for (int i = start; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == mark && point == text.length() && i < text.length() - 1) {
                point = i;
            } else if (next < '0' || next > '9') {
                return false;
            }
        }
        return text.length() <= 1_000 && point > start && (point == start + 1 || text.charAt(start) != '0');
    }
}
