package io.livegrid.mirror.column;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.oracle.Seeds;
import io.livegrid.query.Folding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DictionaryTest {
    private final Dictionary dictionary = new Dictionary(true);

    @Test
    void shortAndLongTextsTakeEachOthersIdsAndAFrozenCopyKeepsItsOwn() {
        Random random = new Random(Seeds.seed("DictionaryTest"));
        Map<Integer, String> held = new HashMap<>();
        for (int round = 0; round < 10; round++) {
            Dictionary.Frozen frozen = dictionary.frozen();
            Map<Integer, String> before = Map.copyOf(held);
            for (int i = 0; i < 500; i++) {
                int victim = random.nextInt(700);
                if (held.remove(victim) != null) {
                    dictionary.release(victim);
                }
                int length = List.of(0, 250, 1_015, 5_000).get(random.nextInt(4)) + random.nextInt(10);
                String text = round + "." + i + (random.nextBoolean() ? "a" : "É").repeat(length);
                held.put(dictionary.acquire(text), text);
            }
            before.forEach((id, text) -> assertThat(frozen.text(id)).isEqualTo(text));
            held.forEach((id, text) -> {
                assertThat(dictionary.text(id)).isEqualTo(text);
                assertThat(dictionary.find(text)).hasValue(id);
                TextPage.ByteTest isFolded =
                        (bytes, from, to) -> new String(bytes, from, to - from, UTF_8).equals(Folding.fold(text));
                assertThat(dictionary.page(id).testFolded(id, isFolded)).isTrue();
            });
        }
    }

    @Test
    void aLongTextCountsUntilItIsReleased() {
        int id = dictionary.acquire("x".repeat(600_000));
        assertThat(dictionary.bytes()).isGreaterThan(600_000);
        dictionary.release(id);
        assertThat(dictionary.bytes()).isLessThan(20_000);
    }
}
