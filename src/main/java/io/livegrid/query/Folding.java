package io.livegrid.query;

import java.text.Normalizer;
import java.util.Locale;

/** Takes case and accents out of text, so that {@code garcia} finds {@code García}. */
public final class Folding {
    private Folding() {}

    public static String fold(String text) {
        String decomposed = Normalizer.normalize(text, Normalizer.Form.NFKD);
        StringBuilder bare = new StringBuilder(decomposed.length());
        for (int i = 0; i < decomposed.length(); i++) {
            char next = decomposed.charAt(i);
            if (next < 0x300 || next > 0x36f) {
                // Lower-casing would look for the end of the word around each sigma, which is slow and undone anyway.
                bare.append(next == 'Σ' || next == 'ς' ? 'σ' : next);
            }
        }
        return bare.toString().toLowerCase(Locale.ROOT);
    }
}
