package io.livegrid.table;

import java.text.Normalizer;

/**
 * Tells the natural order of two texts from their UTF-8 bytes, where a plain letter, number or sign decides it. That is
 * most pairs, and takes a fiftieth of the time that their collation keys would.
 */
final class LatinOrder {
    static final int UNDECIDED = 0;

    /** ICU's root order. Case and accents count only between texts that are otherwise equal. */
    private static final String ALPHABET = "\t\n\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0abcdefghijklmnopqrstuvwxyz";

    private static final int DIGIT = ALPHABET.indexOf('0') + 1;
    /** ICU cuts longer numbers into pieces. */
    private static final int LONGEST_NUMBER = 250;
    /** By code point, up to the end of the Latin blocks. Zero where ICU must be asked. */
    private static final byte[] WEIGHTS = new byte[0x250];

    static {
        for (int letter = 0; letter < WEIGHTS.length; letter++) {
            char base = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD)
                    .charAt(0);
            int weight = base >= 0x80
                    ? 0
                    : Character.isDigit(base) ? DIGIT : ALPHABET.indexOf(Character.toLowerCase(base)) + 1;
            WEIGHTS[letter] = (byte) weight;
        }
    }

    private LatinOrder() {}

    static int compare(byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
        int i = leftFrom;
        int j = rightFrom;
        while (i < leftTo && j < rightTo) {
            int one = weight(left, i);
            int other = weight(right, j);
            if (one == 0 || other == 0) {
                return UNDECIDED;
            }
            if (one != other) {
                return one - other;
            }
            if (one != DIGIT) {
                i += left[i] < 0 ? 2 : 1;
                j += right[j] < 0 ? 2 : 1;
                continue;
            }
            int leftEnd = endOfNumber(left, i, leftTo);
            int rightEnd = endOfNumber(right, j, rightTo);
            if (leftEnd < 0 || rightEnd < 0) {
                return UNDECIDED;
            }
            int byNumber = compareNumbers(
                    left, afterZeros(left, i, leftEnd), leftEnd, right, afterZeros(right, j, rightEnd), rightEnd);
            if (byNumber != 0) {
                return byNumber;
            }
            i = leftEnd;
            j = rightEnd;
        }
        // The longer text comes later, unless all that it has left may count for nothing.
        return i < leftTo ? weight(left, i) : j < rightTo ? -weight(right, j) : UNDECIDED;
    }

    private static int weight(byte[] text, int at) {
        int lead = text[at];
        if (lead >= 0) {
            return WEIGHTS[lead];
        }
        int letter = (lead & 0xe0) == 0xc0 ? (lead & 0x1f) << 6 | (text[at + 1] & 0x3f) : WEIGHTS.length;
        return letter < WEIGHTS.length ? WEIGHTS[letter] : 0;
    }

    /** -1 if the number may go on in another script's digits, or is too long. */
    private static int endOfNumber(byte[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return at - from > LONGEST_NUMBER || (at < to && weight(text, at) == 0) ? -1 : at;
    }

    private static int afterZeros(byte[] digits, int from, int to) {
        int at = from;
        while (at < to && digits[at] == '0') {
            at++;
        }
        return at;
    }

    private static int compareNumbers(byte[] left, int leftFrom, int leftTo, byte[] right, int rightFrom, int rightTo) {
        int order = (leftTo - leftFrom) - (rightTo - rightFrom);
        for (int i = leftFrom, j = rightFrom; order == 0 && i < leftTo; i++, j++) {
            order = left[i] - right[j];
        }
        return order;
    }
}
