package io.livegrid.mirror.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.livegrid.mirror.collect.Bytes;
import io.livegrid.mirror.column.Dictionary;
import io.livegrid.mirror.column.TextPage;
import io.livegrid.query.Filter;
import io.livegrid.query.TextPattern;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;

/** Tests of dictionary entries. Wildcard patterns run on the packed bytes, which UTF-8 makes the same as on the text. */
final class TextPredicates implements TextPage.ByteTest {
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long CASE_BITS = EACH_BYTE * ('a' - 'A');

    private static final byte[] AS_IT_IS = new byte[256];
    private static final byte[] LOWER_CASE = new byte[256];

    static {
        for (int i = 0; i < 256; i++) {
            AS_IT_IS[i] = (byte) i;
            LOWER_CASE[i] = (byte) (i >= 'A' && i <= 'Z' ? i + 'a' - 'A' : i);
        }
    }

    private final byte[][] parts;
    private final byte[] casing;

    private TextPredicates(TextPattern.Like like) {
        this.parts = like.parts().stream().map(part -> part.getBytes(UTF_8)).toArray(byte[][]::new);
        this.casing = like.caseSensitive() ? AS_IT_IS : LOWER_CASE;
    }

    /** True only if no entry can pass. */
    static boolean isHopeless(Filter.Leaf leaf, Dictionary dictionary) {
        return leaf instanceof Filter.TextMatch matches
                && matches.pattern() instanceof TextPattern.Like like
                && leaf.column().type() != Type.LIST
                && !dictionary.mayHold(
                        TextPage.letters(String.join("", like.parts()).getBytes(UTF_8)));
    }

    static IntPredicate of(Filter.Leaf leaf, Dictionary dictionary) {
        if (leaf instanceof Filter.Has has) {
            Set<String> wanted = new HashSet<>(has.elements());
            return id -> {
                long found = TextList.parse(dictionary.text(id)).elements().stream()
                        .distinct()
                        .filter(wanted::contains)
                        .count();
                return has.all() ? found == wanted.size() : found > 0;
            };
        }
        TextPattern pattern = ((Filter.TextMatch) leaf).pattern();
        if (leaf.column().type() == Type.LIST) {
            return id -> TextList.parse(dictionary.text(id)).elements().stream()
                    .filter(Objects::nonNull)
                    .anyMatch(pattern::test);
        }
        TextPage.ByteTest test = pattern instanceof TextPattern.Like like
                ? new TextPredicates(like)
                : (bytes, from, to) -> {
                    String text = new String(bytes, from, to - from, UTF_8);
                    return pattern.fits(pattern.caseSensitive() ? text : text.toLowerCase(Locale.ROOT));
                };
        return pattern.caseSensitive()
                ? id -> dictionary.page(id).test(id, test)
                : id -> dictionary.page(id).testFolded(id, test);
    }

    @Override
    public boolean test(byte[] bytes, int from, int to) {
        byte[] first = parts[0];
        if (parts.length == 1) {
            return to - from == first.length && isAt(first, bytes, from);
        }
        byte[] last = parts[parts.length - 1];
        int at = from + first.length;
        int end = to - last.length;
        if (at > end || !isAt(first, bytes, from) || !isAt(last, bytes, end)) {
            return false;
        }
        for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
            at = endOf(parts[i], bytes, at, end);
        }
        return at >= 0;
    }

    /** Where the first occurrence ends, or -1. It looks for the part's first and last byte in eight places at once. */
    private int endOf(byte[] part, byte[] bytes, int from, int to) {
        long first = EACH_BYTE * (part[0] & 0xff);
        long last = EACH_BYTE * (part[part.length - 1] & 0xff);
        int lastStart = to - part.length;
        for (int at = from; at <= lastStart; at += Long.BYTES) {
            long differences = (Bytes.longAt(bytes, at) ^ first) | (Bytes.longAt(bytes, at + part.length - 1) ^ last);
            for (long rest = zeroBytes(differences & ~CASE_BITS); rest != 0; rest &= rest - 1) {
                int start = at + Long.numberOfTrailingZeros(rest) / Byte.SIZE;
                if (start <= lastStart && isAt(part, bytes, start)) {
                    return start + part.length;
                }
            }
        }
        return -1;
    }

    /** A bit in each byte that is zero, and now and then in one that is not. */
    private static long zeroBytes(long bytes) {
        return (bytes - EACH_BYTE) & ~bytes & (EACH_BYTE << 7);
    }

    private boolean isAt(byte[] part, byte[] bytes, int at) {
        for (int i = 0; i < part.length; i++) {
            if (casing[bytes[at + i] & 0xff] != part[i]) {
                return false;
            }
        }
        return true;
    }
}
