package io.livegrid.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A row's id: its key's value as a string, or a compact JSON array of such strings for a key of several columns. */
public final class RowIds {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u\\p{XDigit}{4}|[\"\\\\/bfnrt])");
    private static final Pattern ELEMENT =
            Pattern.compile("([\\[,]) *(?:null|\"((?:[^\"\\\\]++|" + ESCAPE + ")*+)\") *");

    private RowIds() {}

    public static String print(Table table, List<Object> key) {
        if (key.size() == 1) {
            return spell(table.key().getFirst(), key.getFirst());
        }
        StringJoiner id = new StringJoiner(",", "[", "]");
        for (int i = 0; i < key.size(); i++) {
            id.add(quote(spell(table.key().get(i), key.get(i))));
        }
        return id.toString();
    }

    /** The key in the form of {@link Values#identity}, unless no row of this table could have the id. */
    public static Optional<List<@Nullable Object>> parse(Table table, String id) {
        try {
            List<@Nullable String> parts = table.key().size() == 1 ? List.of(id) : parseArray(id);
            if (parts.size() != table.key().size()) {
                return Optional.empty();
            }
            Iterator<@Nullable String> next = parts.iterator();
            return Optional.of(Values.identities(table.key(), column -> parsePart(column, next.next())));
        } catch (InvalidValueException e) {
            return Optional.empty();
        }
    }

    private static Object parsePart(Column column, @Nullable String part) {
        if (part == null || (column.type() == Type.ENUM && !column.options().contains(part))) {
            throw new InvalidValueException("a key");
        }
        Object value = column.type() == Type.LIST ? new TextList(parseArray(part)) : Values.parse(column, part);
        if (!Values.isStorable(Values.print(column, value))) {
            throw new InvalidValueException("a key");
        }
        return value;
    }

    /** Reads a JSON array of strings and nulls. */
    private static List<@Nullable String> parseArray(String json) {
        List<@Nullable String> elements = new ArrayList<>();
        Matcher element = ELEMENT.matcher(json);
        int end = 0;
        while (element.region(end, json.length()).lookingAt()
                && element.group(1).equals(end == 0 ? "[" : ",")) {
            elements.add(element.group(2) == null ? null : unquote(element.group(2)));
            end = element.end();
        }
        if (!json.substring(end).equals(end == 0 ? "[]" : "]")) {
            throw new InvalidValueException("a key");
        }
        return elements;
    }

    /** Reads what stands between the quotes of a JSON string. */
    public static String unquote(String escaped) {
        return ESCAPE.matcher(escaped).replaceAll(match -> {
            String code = match.group().substring(1);
            char plain = code.length() > 1
                    ? (char) Integer.parseInt(code.substring(1), 16)
                    : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(code));
            return Matcher.quoteReplacement(String.valueOf(plain));
        });
    }

    /** A value as text, the way a client would print what the API gave it. */
    public static String spell(Column column, Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return asJavaScriptPrints(Floats.shortest(number).number());
        }
        if (value instanceof TextList list) {
            StringJoiner array = new StringJoiner(",", "[", "]");
            for (String element : list.elements()) {
                array.add(element == null ? "null" : quote(element));
            }
            return array.toString();
        }
        return Objects.toString(Values.display(column, value));
    }

    public static String asJavaScriptPrints(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -6 && exponent < 21
                ? number.toPlainString()
                : number.toString().replace('E', 'e');
    }

    /** Escapes exactly as {@code JSON.stringify} does, so that a client can build an id by itself. */
    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            int named = "\"\\\b\f\n\r\t".indexOf(next);
            if (named >= 0) {
                quoted.append('\\').append("\"\\bfnrt".charAt(named));
            } else if (next < ' ') {
                quoted.append(String.format("\\u%04x", (int) next));
            } else {
                quoted.append(next);
            }
        }
        return quoted.append('"').toString();
    }
}
