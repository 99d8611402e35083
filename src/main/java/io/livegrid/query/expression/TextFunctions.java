package io.livegrid.query.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's functions of text, which count in code points. */
public final class TextFunctions {
    /** Joining and replacing give null in place of a longer text. It is what a spreadsheet's cell holds. */
    public static final int LONGEST = 32_767;

    private TextFunctions() {}

    static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** In code point order, where Java's own puts the code points beyond U+FFFF before U+E000. */
    static int compare(String left, String right) {
        for (int at = 0; at < Math.min(left.length(), right.length()); at++) {
            if (left.charAt(at) != right.charAt(at)) {
                return Integer.compare(left.codePointAt(at), right.codePointAt(at));
            }
        }
        return left.length() - right.length();
    }

    static @Nullable String concat(List<@Nullable String> texts) {
        return texts.contains(null) ? null : join("", texts);
    }

    /** The first text goes between the others. */
    static @Nullable String join(List<@Nullable String> texts) {
        String separator = texts.getFirst();
        return separator == null ? null : join(separator, texts.subList(1, texts.size()));
    }

    private static @Nullable String join(String separator, List<@Nullable String> texts) {
        StringJoiner joined = new StringJoiner(separator);
        long length = -length(separator);
        for (String text : texts) {
            if (text != null) {
                length += length(separator) + length(text);
                joined.add(text);
            }
        }
        return length > LONGEST ? null : joined.toString();
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == ' ') {
            from++;
        }
        while (from < to && text.charAt(to - 1) == ' ') {
            to--;
        }
        return text.substring(from, to);
    }

    static String left(String text, long count) {
        return text.substring(0, text.offsetByCodePoints(0, kept(text, count)));
    }

    static String right(String text, long count) {
        return text.substring(text.offsetByCodePoints(text.length(), -kept(text, count)));
    }

    /** A negative count is how many to leave out. */
    private static int kept(String text, long count) {
        int length = length(text);
        return (int) (count < 0 ? Math.max(0, length + count) : Math.min(length, count));
    }

    static @Nullable String replace(String text, String from, String to) {
        long found = from.isEmpty() ? 0 : split(text, from).size() - 1;
        if (length(text) + found * (length(to) - length(from)) > LONGEST) {
            return null;
        }
        return found == 0 ? text : text.replace(from, to);
    }

    /** Fields count from 1, or from -1 at the end. */
    static @Nullable String splitPart(String text, String separator, long field) {
        if (field == 0) {
            return null;
        }
        List<String> fields = separator.isEmpty() ? List.of(text) : split(text, separator);
        long index = field > 0 ? field - 1 : fields.size() + field;
        return index >= 0 && index < fields.size() ? fields.get((int) index) : "";
    }

    private static List<String> split(String text, String separator) {
        List<String> fields = new ArrayList<>();
        int from = 0;
        for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
            fields.add(text.substring(from, at));
            from = at + separator.length();
        }
        fields.add(text.substring(from));
        return fields;
    }
}
