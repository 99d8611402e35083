package io.livegrid.query;

import io.livegrid.problem.NameSuggestions;
import java.util.ArrayList;
import java.util.List;

/** A pattern for text. Unless it is case-sensitive, both it and the text are {@link Folding folded}. */
public sealed interface TextPattern {

    boolean caseSensitive();

    /** The caller must have folded the text, unless the pattern is case-sensitive. */
    boolean fits(String prepared);

    default boolean test(String text) {
        return fits(caseSensitive() ? text : Folding.fold(text));
    }

    static TextPattern like(List<String> parts, boolean caseSensitive) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            String part = caseSensitive ? parts.get(i) : Folding.fold(parts.get(i));
            if (!part.isEmpty() || i == 0 || i == parts.size() - 1) {
                kept.add(part);
            }
        }
        return new Like(List.copyOf(kept), caseSensitive);
    }

    /** Splits a pattern at each wildcard {@code *}. {@code \*} is a literal star. */
    static List<String> splitAtStars(String pattern) {
        List<String> parts = new ArrayList<>();
        for (String part : pattern.split("(?<!\\\\)\\*", -1)) {
            parts.add(part.replace("\\*", "*"));
        }
        return parts;
    }

    /** Like SQL's LIKE, with a {@code %} between each part and the next. */
    record Like(List<String> parts, boolean caseSensitive) implements TextPattern {
        @Override
        public boolean fits(String text) {
            String first = parts.getFirst();
            String last = parts.getLast();
            if (parts.size() == 1) {
                return text.equals(first);
            }
            int at = first.length();
            for (String part : parts.subList(1, parts.size() - 1)) {
                int found = text.indexOf(part, at);
                if (found < 0) {
                    return false;
                }
                at = found + part.length();
            }
            return text.startsWith(first) && text.endsWith(last) && at <= text.length() - last.length();
        }
    }

    /** Some word of the text (a run of letters and digits) is within an edit distance of {@link #edits} of the term. */
    record Fuzzy(String term, boolean caseSensitive) implements TextPattern {
        /** The sql engine keeps a bit for each character of the term in a bigint. */
        public static final int LONGEST_TERM = 60;

        public int length() {
            return term.codePointCount(0, term.length());
        }

        public int edits() {
            return length() / 4;
        }

        @Override
        public boolean fits(String text) {
            int edits = edits();
            for (int start = 0; start < text.length(); ) {
                int end = start;
                int points = 0;
                while (end < text.length() && Character.isLetterOrDigit(text.codePointAt(end))) {
                    end += Character.charCount(text.codePointAt(end));
                    points++;
                }
                if (points > 0 && Math.abs(points - length()) <= edits && isNear(text.substring(start, end), edits)) {
                    return true;
                }
                start = end + 1;
            }
            return false;
        }

        private boolean isNear(String word, int edits) {
            return NameSuggestions.distance(
                            word.codePoints().toArray(), term.codePoints().toArray(), edits)
                    <= edits;
        }
    }
}
