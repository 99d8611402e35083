package io.livegrid.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An array of text, whose elements may be null. */
public record TextList(List<@Nullable String> elements) {

    public TextList {
        elements = Collections.unmodifiableList(new ArrayList<@Nullable String>(elements));
    }

    /**
     * Reads an array as PostgreSQL prints it. PostgreSQL lets any array column hold other bounds and more dimensions;
     * those give their elements in storage order, as {@code unnest} does.
     */
    public static TextList parse(String literal) {
        if (!literal.endsWith("}") || literal.indexOf('{') < 0) {
            throw new InvalidValueException("an array");
        }
        List<@Nullable String> elements = new ArrayList<>();
        int at = literal.indexOf('{');
        while (at < literal.length()) {
            char first = literal.charAt(at);
            if (first == '{' || first == '}' || first == ',') {
                at++;
            } else if (first == '"') {
                at = readQuoted(literal, at + 1, elements);
            } else {
                int start = at;
                while (literal.charAt(at) != ',' && literal.charAt(at) != '}') {
                    at++;
                }
                String element = literal.substring(start, at);
                elements.add(element.equals("NULL") ? null : element);
            }
        }
        return new TextList(elements);
    }

    private static int readQuoted(String literal, int start, List<@Nullable String> elements) {
        StringBuilder element = new StringBuilder();
        for (int at = start; at < literal.length() - 1; at++) {
            char next = literal.charAt(at);
            if (next == '"') {
                elements.add(element.toString());
                return at + 1;
            }
            element.append(next == '\\' ? literal.charAt(++at) : next);
        }
        throw new InvalidValueException("an array");
    }

    /** A literal that PostgreSQL reads, the same for equal lists. */
    @Override
    public String toString() {
        StringJoiner literal = new StringJoiner(",", "{", "}");
        for (String element : elements) {
            literal.add(
                    element == null
                            ? "NULL"
                            : '"' + element.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return literal.toString();
    }
}
