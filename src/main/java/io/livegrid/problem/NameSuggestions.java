package io.livegrid.problem;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How far apart two words are, and which name a mistyped one meant. */
public final class NameSuggestions {
    private static final int MOST_LISTED = 20;

    private NameSuggestions() {}

    /** The fewest insertions, deletions and replacements between two runs of code points, or more than {@code most}. */
    public static int distance(int[] left, int[] right, int most) {
        if (Math.abs(left.length - right.length) > most) {
            return most + 1;
        }
        int[] row = new int[right.length + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int point : left) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (point == right[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[right.length];
    }

    /** The name nearest to {@code typed}, if one is within two edits, whatever the case. */
    public static Optional<String> nearest(String typed, Collection<String> names) {
        int[] points = points(typed);
        return names.stream()
                .filter(name -> distance(points, points(name), 2) <= 2)
                .min(Comparator.comparingInt(name -> distance(points, points(name), 2)));
    }

    /** A sentence that offers the nearest name, or else lists the names. */
    public static String advice(String typed, Collection<String> names) {
        if (names.isEmpty()) {
            return "There are none.";
        }
        String listed = names.stream().limit(MOST_LISTED).map(Problem::quote).collect(Collectors.joining(", "));
        return nearest(typed, names)
                .map(name -> "Did you mean " + Problem.quote(name) + "?")
                .orElse("Use one of " + listed + (names.size() > MOST_LISTED ? ", …" : "."));
    }

    private static int[] points(String name) {
        return name.toLowerCase(Locale.ROOT).codePoints().toArray();
    }
}
