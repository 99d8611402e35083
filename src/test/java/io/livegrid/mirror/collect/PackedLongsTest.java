package io.livegrid.mirror.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.oracle.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The arithmetic on packed lanes, at the edges of each width, where the oracle's tables seldom go. */
class PackedLongsTest {
    private static final long[] EDGES = LongStream.of(0, 1L << 7, 1L << 15, 1L << 31, Long.MIN_VALUE)
            .flatMap(edge -> LongStream.of(edge, -edge))
            .flatMap(edge -> LongStream.of(edge - 2, edge - 1, edge, edge + 1))
            .toArray();

    private final Random random = new Random(Seeds.seed("PackedLongsTest"));
    private final PackedLongs packed = new PackedLongs();

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64})
    void aRangeHoldsWhatAComparisonSays(int bits) {
        long[] values = fill(bits, 256);
        for (long from : EDGES) {
            for (long to : Arrays.stream(EDGES).filter(edge -> edge >= from).toArray()) {
                SwarRange range = new SwarRange(from, to);
                long[] words = IntStream.range(0, 4)
                        .mapToLong(word -> packed.within(word, range))
                        .toArray();
                assertThat(BitSet.valueOf(words).stream().toArray())
                        .as("from %d to %d", from, to)
                        .isEqualTo(IntStream.range(0, 256)
                                .filter(i -> values[i] >= from && values[i] <= to)
                                .toArray());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64})
    void aBlockGathersTheChosenValues(int bits) {
        long[] values = fill(bits, 6 * SelectionVector.SLOTS);
        SlotSet chosen = new SlotSet();
        SlotSet negative = new SlotSet();
        for (int slot = 0; slot < values.length; slot++) {
            // From no slot in the first block to every slot in the last.
            chosen.set(slot, random.nextInt(5) < slot / SelectionVector.SLOTS);
            negative.set(slot, values[slot] < 0);
        }
        SelectionVector block = new SelectionVector(chosen);
        List<Long> gathered = new ArrayList<>();
        for (int word = 0; word < values.length / 64; word += SelectionVector.WORDS) {
            long[] read = new long[SelectionVector.SLOTS];
            block.moveTo(word);
            packed.gather(block, read);
            block.forEachAlsoIn(negative, place -> read[place] = -1);
            Arrays.stream(read, 0, block.count()).forEach(gathered::add);
        }
        assertThat(gathered)
                .isEqualTo(Arrays.stream(chosen.toArray())
                        .mapToObj(slot -> Math.max(-1, values[slot]))
                        .toList());
    }

    @Test
    void writingOneArrayLeavesTheZerosOfAnother() {
        packed.set(9_000, 7);
        packed.set(3, 5);
        assertThat(List.of(packed.get(3), packed.get(4_099), new PackedLongs().get(3)))
                .containsExactly(5L, 0L, 0L);
    }

    private long[] fill(int bits, int count) {
        long[] values = new long[count];
        for (int i = 0; i < count; i++) {
            long wide = random.nextBoolean() ? random.nextLong() : EDGES[random.nextInt(EDGES.length)];
            values[i] = wide << -bits >> -bits;
            packed.set(i, values[i]);
        }
        return values;
    }
}
