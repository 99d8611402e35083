package io.livegrid.query.request;

/**
 * A search as it was typed. What it means depends on the table's columns.
 *
 * @param mostDepth how deep its parentheses and negations may nest
 */
public record Search(String text, int mostDepth) {
    public static final Search NONE = new Search("", 0);
}
