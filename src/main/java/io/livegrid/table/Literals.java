package io.livegrid.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes apart the text of an array, range, multirange or composite. What it gives for malformed text means nothing. */
final class Literals {
    private static final Pattern RANGE = Pattern.compile(
            "\\G[^\\[(]*+([\\[(](?:\"(?:[^\"\\\\]++|\\\\.)*+\"|\\\\.|[^\"\\\\\\])]++)*+[\\])])", Pattern.DOTALL);

    private Literals() {}

    /** The elements, bounds, ranges or fields, without their quotes. */
    static List<@Nullable String> parts(PgType.Form form, String literal) {
        if (form == PgType.Form.MULTIRANGE) {
            List<@Nullable String> ranges = new ArrayList<>();
            RANGE.matcher(literal).results().forEach(range -> ranges.add(range.group(1)));
            return ranges;
        }
        boolean array = form == PgType.Form.ARRAY;
        String text = literal.strip();
        List<@Nullable String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        boolean inQuotes = false;
        // Up to here the part was quoted or escaped, so an array keeps its blanks.
        int kept = -1;
        for (int at = array ? text.indexOf('{') + 1 : 1; at < text.length() - 1; at++) {
            char next = text.charAt(at);
            if (next == '\\' || (inQuotes && !array && text.startsWith("\"\"", at))) {
                kept = part.append(text.charAt(++at)).length();
            } else if (next == '"') {
                inQuotes = !inQuotes;
                kept = part.length();
            } else if (inQuotes) {
                part.append(next);
            } else if (next == ',') {
                parts.add(finish(part, kept, array));
                part.setLength(0);
                kept = -1;
            } else if (!array || !(next == '{' || next == '}' || (next <= ' ' && part.isEmpty()))) {
                part.append(next);
            }
        }
        parts.add(finish(part, kept, array));
        return parts;
    }

    private static @Nullable String finish(StringBuilder part, int kept, boolean array) {
        int end = part.length();
        while (array && end > Math.max(0, kept) && part.charAt(end - 1) <= ' ') {
            end--;
        }
        String text = part.substring(0, end);
        return kept < 0 && (text.isEmpty() || (array && text.equalsIgnoreCase("NULL"))) ? null : text;
    }
}
