package io.livegrid.query;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Case and accent folding, so that {@code garcia} finds {@code García}. */
public final class Folding {
    /** Each Latin letter folds alone, whatever stands beside it, and a table is far quicker than normalising. */
    private static final List<String> LATIN = IntStream.range(0, 0x250)
            .mapToObj(letter -> normalise(Character.toString(letter)))
            .toList();

    private Folding() {}

    public static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next >= LATIN.size()) {
                return normalise(text);
            }
            folded.append(LATIN.get(next));
        }
        return folded.toString();
    }

    private static String normalise(String text) {
        String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD);
        StringBuilder bare = new StringBuilder(decomposed.length());
        for (int i = 0; i < decomposed.length(); i++) {
            char next = decomposed.charAt(i);
            if (next < 0x300 || next > 0x36f) {
                // Both forms of sigma fold to σ. This also avoids toLowerCase's slow search for a word-final sigma.
                bare.append(next == 'Σ' || next == 'ς' ? 'σ' : next);
            }
        }
        return bare.toString().toLowerCase(Locale.ROOT);
    }
}
