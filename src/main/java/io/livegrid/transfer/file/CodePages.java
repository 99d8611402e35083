package io.livegrid.transfer.file;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses the code page of text that is not Unicode. ICU's detector needs running prose, which a table seldom has, and
 * lacks MacRoman. So it decides only where it is confident, and the characters and words of each page do otherwise.
 */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset JAPANESE = Charset.forName("windows-31j");
    private static final Charset CHINESE = Charset.forName("GB18030");
    private static final Charset CENTRAL = Charset.forName("windows-1250");
    private static final Charset CYRILLIC = Charset.forName("windows-1251");
    private static final Charset MAC = Charset.forName("x-MacRoman");
    /** The pages of other scripts, by ICU's names for them. */
    private static final Map<String, String> OTHER_SCRIPTS = Map.of(
            "windows-1251", "windows-1251",
            "KOI8-R", "KOI8-R",
            "ISO-8859-7", "windows-1253",
            "windows-1253", "windows-1253",
            "ISO-8859-8-I", "windows-1255",
            "windows-1255", "windows-1255",
            "windows-1256", "windows-1256");

    private static final String WESTERN_SIGNS = "€£¥¢°–—‘’“”„…•·®©™±µ²³¼½¾×÷§«»¿¡ºª\u00a0";
    private static final int SAMPLE = 64 << 10;
    private static final double LEAST_SHARE = 0.6;
    private static final double CERTAIN_SHARE = 0.9;
    /** How much better than Windows-1252 another page must fit. */
    private static final double MARGIN = 0.1;
    /** Out of ICU's 100. */
    private static final int CONFIDENT = 20;

    private CodePages() {}

    /** The likeliest first. */
    static List<Charset> plausible(Path file) throws IOException {
        byte[] sample = foreignLines(file);
        Map<String, Integer> confidence = new HashMap<>();
        for (CharsetMatch match : new CharsetDetector().setText(sample).detectAll()) {
            confidence.merge(match.getName(), match.getConfidence(), Math::max);
        }
        boolean otherWide = isAnotherWideEncoding(confidence);
        Map<Charset, Double> shares = Map.of(
                WESTERN, share(sample, WESTERN, CodePages::western),
                JAPANESE, share(sample, JAPANESE, CodePages::japanese),
                CHINESE, otherWide ? 0 : share(sample, CHINESE, CodePages::chinese));
        List<Charset> pages = new ArrayList<>(Stream.of(WESTERN, JAPANESE, CHINESE)
                .filter(charset -> shares.getOrDefault(charset, 0.0) >= LEAST_SHARE)
                .sorted(Comparator.comparingDouble(charset -> -shares.getOrDefault(charset, 0.0)))
                .toList());
        double wide =
                pages.isEmpty() || pages.getFirst().equals(WESTERN) ? 0 : shares.getOrDefault(pages.getFirst(), 0.0);
        if (!otherWide) {
            pages.addAll(wide > CERTAIN_SHARE ? pages.size() : 0, betterThanWestern(sample, confidence, wide > 0));
        }
        return pages;
    }

    /** The single-byte pages under which clearly more words are well spelled, the likeliest first. */
    private static List<Charset> betterThanWestern(byte[] sample, Map<String, Integer> confidence, boolean mayBeWide) {
        int words = Alphabets.words(sample, WESTERN).size();
        double western = words == 0 ? 1 : Alphabets.WESTERN.fit(sample, WESTERN, words);
        Map<Charset, Double> fits = new LinkedHashMap<>();
        if (western < LEAST_SHARE) {
            confidence.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .filter(best -> best.getValue() >= CONFIDENT)
                    .map(best -> OTHER_SCRIPTS.get(best.getKey()))
                    .filter(name -> !mayBeWide || name.equals(CYRILLIC.name()))
                    .ifPresent(name -> fits.put(Charset.forName(name), 1.0));
        }
        int central = Math.max(confidence.getOrDefault("windows-1250", 0), confidence.getOrDefault("ISO-8859-2", 0));
        int latin = Math.max(confidence.getOrDefault("windows-1252", 0), confidence.getOrDefault("ISO-8859-1", 0));
        fits.put(MAC, Alphabets.WESTERN.fit(sample, MAC, words));
        fits.put(
                CENTRAL,
                Alphabets.CENTRAL.fit(sample, CENTRAL, words) + (central > latin + CONFIDENT ? 2 * MARGIN : 0));
        fits.putIfAbsent(CYRILLIC, Alphabets.CYRILLIC.fit(sample, CYRILLIC, words));
        return fits.entrySet().stream()
                .filter(fit -> fit.getValue() > Math.max(mayBeWide ? CERTAIN_SHARE : LEAST_SHARE, western + MARGIN))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static double share(byte[] sample, Charset charset, ToDoubleBiFunction<String, Integer> commonness) {
        String text = new String(sample, charset);
        return IntStream.range(0, text.length())
                .filter(at -> text.charAt(at) > 127)
                .mapToDouble(at -> commonness.applyAsDouble(text, at))
                .average()
                .orElse(0);
    }

    /**
     * Scores a character from 0 to 1. In Western text, accented letters come one or two at a time, among ASCII ones.
     */
    private static double western(String text, int at) {
        char next = text.charAt(at);
        int run = 1;
        for (int step : new int[] {-1, 1}) {
            for (int i = at + step; run < 3 && charAt(text, i) > 127; i += step) {
                run++;
            }
        }
        boolean inWord = isAsciiLetter(charAt(text, at - 1)) || isAsciiLetter(charAt(text, at + 1));
        if (WESTERN_SIGNS.indexOf(next) >= 0) {
            return run < 3 ? 0.9 : 0.3;
        }
        return Character.isLetter(next) ? (inWord ? 1 : run == 1 ? 0.9 : 0.3) : 0;
    }

    private static double japanese(String text, int at) {
        byte[] bytes = text.substring(at, at + 1).getBytes(JAPANESE);
        int lead = bytes[0] & 0xff;
        if (bytes.length == 1) {
            return lead == '?' ? 0 : 0.6;
        }
        // A Windows-1252 symbol and the ASCII letter after it also decode to a kanji.
        boolean splitsAWord = isAsciiLetter(charAt(text, at - 1)) && isAsciiLetter((char) bytes[1]);
        return splitsAWord ? 0.3 : lead <= 0x97 ? 1 : lead <= 0xea ? 0.5 : 0;
    }

    private static double chinese(String text, int at) {
        byte[] bytes = text.substring(at, at + 1).getBytes(CHINESE);
        if (bytes.length != 2) {
            return text.charAt(at) == '\ufffd' ? 0 : 1;
        }
        int lead = bytes[0] & 0xff;
        return lead < 0xa1 || (bytes[1] & 0xff) < 0xa1 ? 0.2 : lead <= 0xd7 ? 1 : 0.4;
    }

    private static boolean isAnotherWideEncoding(Map<String, Integer> confidence) {
        return Stream.of("EUC-KR", "EUC-JP", "Big5")
                .anyMatch(name -> confidence.getOrDefault(name, 0) > confidence.getOrDefault("GB18030", 0) + 20);
    }

    private static char charAt(String text, int at) {
        return at >= 0 && at < text.length() ? text.charAt(at) : ' ';
    }

    private static boolean isAsciiLetter(char next) {
        return next < 128 && Character.isLetter(next);
    }

    /** The first lines that are not all ASCII, wherever in the file they are. */
    private static byte[] foreignLines(Path file) throws IOException {
        ByteArrayOutputStream sample = new ByteArrayOutputStream();
        byte[] line = new byte[SAMPLE];
        int length = 0;
        boolean foreign = false;
        byte[] buffer = new byte[SAMPLE];
        try (InputStream in = Files.newInputStream(file)) {
            for (int read = in.read(buffer); read >= 0 && sample.size() < SAMPLE; read = in.read(buffer)) {
                for (int i = 0; i < read; i++) {
                    line[length++] = buffer[i];
                    foreign |= buffer[i] < 0;
                    if (buffer[i] == '\n' || buffer[i] == '\r' || length == line.length) {
                        sample.write(line, 0, foreign ? length : 0);
                        length = 0;
                        foreign = false;
                    }
                }
            }
        }
        sample.write(line, 0, foreign ? length : 0);
        return sample.toByteArray();
    }
}
