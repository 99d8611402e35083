package io.livegrid.query.expression;

import io.livegrid.table.RowIds;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The operators {@code ->} and {@code ->>}. PostgreSQL has checked the JSON, and prints a part of it just as that stands
 * in the whole. So the part is cut from the text, and nothing is parsed but the keys on the way.
 */
public final class JsonParts {
    /** The escapes that make a character. PostgreSQL stores others in {@code json}, and then fails to read them. */
    public static final String GOOD_ESCAPES =
            "\\\\(u[dD][89abAB][0-9a-fA-F]{2}\\\\u[dD][c-fC-F]|u(?!0000|[dD][89a-fA-F])|[^u])";

    private static final Pattern GOOD_ESCAPE = Pattern.compile(GOOD_ESCAPES);

    private final boolean binary;
    private final boolean asText;

    JsonParts(boolean binary, boolean asText) {
        this.binary = binary;
        this.asText = asText;
    }

    /** @param key a String for a field, or a Long for an item, which counts from the end if it is negative */
    @Nullable
    String part(String json, Object key) {
        if (!binary
                && json.contains("\\u")
                && GOOD_ESCAPE.matcher(json).replaceAll("").contains("\\")) {
            return null;
        }
        String part = key instanceof Long index ? item(json, index) : field(json, (String) key);
        if (part == null || !asText) {
            return part;
        }
        return part.equals("null") ? null : part.startsWith("\"") ? unquote(part) : part;
    }

    /** Of fields with one name, the last counts. */
    private static @Nullable String field(String json, String key) {
        List<String> members = members(json, '{');
        for (int i = members.size() - 2; i >= 0; i -= 2) {
            if (unquote(members.get(i)).equals(key)) {
                return members.get(i + 1);
            }
        }
        return null;
    }

    private @Nullable String item(String json, long index) {
        // jsonb stores a lone scalar as an array of one, and lets that show.
        boolean scalar = binary && json.charAt(0) != '[' && json.charAt(0) != '{';
        List<String> items = scalar ? List.of(json) : members(json, '[');
        long at = index < 0 ? items.size() + index : index;
        return at >= 0 && at < items.size() ? items.get((int) at) : null;
    }

    /** An array's items, or an object's keys and values in turn. None if the value does not start with this bracket. */
    private static List<String> members(String json, char bracket) {
        List<String> members = new ArrayList<>();
        String value = json.trim();
        int depth = 0;
        int from = 1;
        for (int at = 1; value.charAt(0) == bracket && at < value.length(); at++) {
            char next = value.charAt(at);
            if (next == '"') {
                at = closingQuote(value, at);
            } else if (next == '[' || next == '{') {
                depth++;
            } else if (depth > 0) {
                depth -= next == ']' || next == '}' ? 1 : 0;
            } else if (next == ',' || next == ':' || at == value.length() - 1) {
                members.add(value.substring(from, at).trim());
                from = at + 1;
            }
        }
        members.remove("");
        return members;
    }

    private static int closingQuote(String json, int opening) {
        int at = opening + 1;
        while (json.charAt(at) != '"') {
            at += json.charAt(at) == '\\' ? 2 : 1;
        }
        return at;
    }

    private static String unquote(String string) {
        String inner = string.substring(1, string.length() - 1);
        return inner.indexOf('\\') < 0 ? inner : RowIds.unquote(inner);
    }
}
