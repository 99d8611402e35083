package io.livegrid.sql.text;

import io.livegrid.query.TextPattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * {@link TextPattern.Fuzzy} in plain SQL, since Livegrid installs no extension.
 *
 * <p>A word within k edits of the term contains one of its k + 1 pieces unchanged (the pigeonhole principle), so LIKE
 * rules out most rows. For the rest, Myers' bit-parallel algorithm computes the edit distance. It keeps a column of the
 * distance matrix as two bit masks, which mark the steps of +1 and of -1.
 */
final class FuzzySql {
    private static final String DISTANCE = """
            (WITH RECURSIVE step(i, rises, falls, distance) AS (
               SELECT 0, %1$d::int8, 0::int8, %2$d
               UNION ALL
               SELECT i + 1, ((down << 1) | ~(same | falls | (up << 1) | 1)) & %1$d,
                      ((up << 1) | 1) & (same | falls),
                      distance + ((up >> %3$d) & 1)::int - ((down >> %3$d) & 1)::int
               FROM step,
                    LATERAL (SELECT CASE substr(word, i + 1, 1) %4$s ELSE 0::int8 END AS same OFFSET 0) a,
                    LATERAL (SELECT (((same & rises) + rises) # rises) | same AS level) b,
                    LATERAL (SELECT falls | ~(level | rises) AS up, rises & level AS down) c
               WHERE i < char_length(word))
             SELECT distance FROM step WHERE i = char_length(word))""";

    private FuzzySql() {}

    static String of(String text, TextPattern.Fuzzy pattern, Dialect dialect) {
        int[] term = pattern.term().codePoints().toArray();
        int edits = pattern.edits();
        List<String> pieces = new ArrayList<>();
        for (int i = 0; i <= edits; i++) {
            int start = term.length * i / (edits + 1);
            String piece = new String(term, start, term.length * (i + 1) / (edits + 1) - start);
            pieces.add(FilterSql.likePattern(List.of("", piece, "")));
        }
        String near = edits == 0 ? "word = " + Sql.literal(pattern.term()) : distance(term) + " <= " + edits;
        return ("(CASE WHEN %s LIKE ANY (ARRAY[%s]) THEN EXISTS (SELECT FROM regexp_split_to_table(%s, '[^[:alnum:]]+') word"
                        + " WHERE CASE WHEN char_length(word) BETWEEN %d AND %d THEN %s END) END)")
                .formatted(
                        text,
                        String.join(", ", pieces),
                        dialect.unicode(text),
                        Math.max(1, term.length - edits),
                        term.length + edits,
                        near);
    }

    private static String distance(int[] term) {
        Map<Integer, Long> places = new LinkedHashMap<>();
        for (int i = 0; i < term.length; i++) {
            places.merge(term[i], 1L << i, Long::sum);
        }
        StringJoiner masks = new StringJoiner(" ");
        places.forEach((point, mask) -> masks.add("WHEN " + Sql.literal(Character.toString(point)) + " THEN " + mask));
        return DISTANCE.formatted((1L << term.length) - 1, term.length, term.length - 1, masks);
    }
}
