package io.livegrid.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextOrderTest {
    /** Signs, accents that combine, characters that count for nothing, and digits of other scripts. */
    private static final List<String> AWKWARD = List.of(
            "0",
            "00",
            "1",
            "9",
            "10",
            "a",
            "A",
            "b",
            "l",
            "·",
            "ß",
            "ss",
            "å",
            "Æ",
            "ø",
            "é",
            "e\u0301",
            "\u0338",
            "<",
            "=",
            " ",
            "-",
            "\u0001",
            "\u00ad",
            "\u200d",
            "٣",
            "３",
            "²",
            "½",
            "한",
            "😀",
            "ı",
            "İ",
            "ǆ",
            "9".repeat(255));

    @Test
    void everyPairOfLatinCharactersComparesAsItsKeysDo() {
        int decided = 0;
        for (int left = 1; left < 0x250; left++) {
            for (int right = 1; right < 0x250; right++) {
                decided += check(Character.toString(left), Character.toString(right));
            }
        }
        assertThat(decided).isGreaterThan(90_000);
    }

    @Test
    void aQuickAnswerIsAlwaysThatOfTheKeys() {
        Random random = new Random(7);
        int decided = 0;
        for (int i = 0; i < 200_000; i++) {
            String shared = text(random);
            decided += check(shared + text(random), shared + text(random));
        }
        assertThat(decided).isGreaterThan(20_000);
    }

    private static String text(Random random) {
        return Stream.generate(() -> AWKWARD.get(random.nextInt(AWKWARD.size())))
                .limit(random.nextInt(4))
                .collect(joining());
    }

    /** 1 if the quick comparison gave an answer. */
    private static int check(String left, String right) {
        byte[] one = left.getBytes(UTF_8);
        byte[] other = right.getBytes(UTF_8);
        int quick = TextOrder.NATURAL.compareQuickly(one, 0, one.length, other, 0, other.length);
        if (quick == 0) {
            return 0;
        }
        int byKeys = Arrays.compareUnsigned(TextOrder.NATURAL.key(left), TextOrder.NATURAL.key(right));
        assertThat(Integer.signum(quick)).as(() -> left + " against " + right).isEqualTo(Integer.signum(byKeys));
        return 1;
    }
}
