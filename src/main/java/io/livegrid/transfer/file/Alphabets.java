package io.livegrid.transfer.file;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The languages of a single-byte code page. Under a wrong page, words mix alphabets, cases and signs. */
enum Alphabets {
    /** French, German and Nordic, Danish, Spanish, Portuguese, Italian, Catalan and Dutch, Icelandic, Estonian. */
    WESTERN("[a-zàâæçéèêëîïôœùûüÿ]+|[a-zäöüßåé]+|[a-zæøåé]+|[a-záéíóúüñ]+|(?:[a-záâãàçéêíóôúü]|õ(?=e))+"
            + "|[a-z]*[àèéìòù]|[a-zàçéèíïóòúüë]+(?<!ò)|[a-záéíóúýþæöð]+|[abdeg-pr-vzäöüõšž]+"),
    /** Polish, Czech, Slovak, Hungarian, Croatian and Slovene, Romanian, German. */
    CENTRAL("[a-ząćęłńóśźż]+|[a-záčďéěíňóřšťúůýž]+|[a-záäčďéíĺľňóôŕšťúýž]+|[a-záéíóöőúüű]+|[a-zčćđšž]+"
            + "|[a-zăâîşţ]+|[a-zäöüß]+"),
    /** Words have a vowel, unless they are short. */
    CYRILLIC("(?=.*[аеёиоуыэюяіїєъ]|.{1,3}$)[а-яёіїєґўђјљњћџ]+");

    private static final int MOST_WORDS = 2_000;
    private static final Pattern WORD =
            Pattern.compile("[A-Za-z]{1,60}’(?:[st]|re|ll|ve)\\b|[A-Za-z[^\\x00-\\x7f]&&[^’‘“”„–—…•·«»´\u00a0]]{1,60}");
    /** Signs that stand alone or beside a word. In Windows-1252, others are the letters of other pages. */
    private static final Pattern SIGNS = Pattern.compile(
            "’|°[CF]$|^£(?:[kKmM]|bn|mn)$|^[¿¡µ°](?=\\p{L})|[®©™°ºª€]$|^[A-Za-z]{0,2}[€£¥¢°®©™±µ²³¼½¾×÷§№‰]$");

    private static final Pattern CASES = Pattern.compile("[\\p{Lu}ß]+|(?:\\p{Lu}?\\p{Ll}+)(?:[A-Z]\\p{Ll}*)*");
    private static final Pattern ACCENTS_ONLY = Pattern.compile("[^a-z]{4}|^[^a-z]{3}$");

    private final Pattern letters;

    Alphabets(String letters) {
        this.letters = Pattern.compile(letters);
    }

    /** The first words that go beyond ASCII. */
    static List<String> words(byte[] sample, Charset charset) {
        return WORD.matcher(new String(sample, charset))
                .results()
                .map(MatchResult::group)
                .filter(word -> word.chars().anyMatch(next -> next > 127))
                .limit(MOST_WORDS)
                .toList();
    }

    /** The share of words that one of the languages could have. A page gains nothing by finding fewer than usual. */
    double fit(byte[] sample, Charset charset, int usualWords) {
        List<String> words = words(sample, charset);
        return (double) words.stream().filter(this::spells).count() / Math.max(1, Math.max(words.size(), usualWords));
    }

    private boolean spells(String text) {
        String word = SIGNS.matcher(text).replaceAll("");
        String lower = word.toLowerCase(Locale.ROOT);
        return word.chars().allMatch(next -> next < 128)
                || (CASES.matcher(word).matches()
                        && letters.matcher(lower).matches()
                        && (this == CYRILLIC || !ACCENTS_ONLY.matcher(lower).find()));
    }
}
