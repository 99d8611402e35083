package io.livegrid.mirror;

import static org.assertj.core.api.Assertions.assertThat;

import io.livegrid.mirror.part.CannotAnswerException;
import io.livegrid.mirror.part.SortOrder;
import io.livegrid.problem.Problem;
import io.livegrid.query.result.Slice;
import io.livegrid.table.TextRows;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** First sorts of a large table take neither the workers nor more heap than there is. */
class LongWorkTest {
    private static final int ROWS = 25_000;

    private final Queue<Runnable> sorts = new ArrayDeque<>();
    private final AtomicLong room = new AtomicLong(Long.MAX_VALUE);
    private final Mirror mirror = new Mirror(
            MirrorTest.TABLE,
            new MirrorThreads(Runnable::run, stepsDone -> Runnable::run, sorts::add, presort -> {}),
            new SortMemory(room::get));

    @BeforeEach
    void load() {
        mirror.load(TextRows.of(
                MirrorTest.TABLE,
                IntStream.range(0, ROWS)
                        .mapToObj(id -> new String[] {"" + id, "name " + id})
                        .toList()));
    }

    @Test
    void aQueryThatNeedsNoSortIsAnsweredWhileSortsWait() {
        CompletableFuture<Slice> deep = read("{sort: [{id: 'name', desc: true}], offset: 5000, limit: 1}");

        assertThat(read("{search: 'id:7'}").getNow(null).rows()).hasSize(1);
        assertThat(deep).isNotDone();

        sorts.remove().run();
        assertThat(deep.getNow(null).rows().get(0).id()).isEqualTo("" + (ROWS - 5001));
    }

    @Test
    void aSortForWhichTheHeapHasNoRoomIsLeftToSqlUntilItHas() {
        room.set(ROWS);
        CompletableFuture<Slice> refused = read("{offset: 5000, limit: 1}");
        sorts.remove().run();
        assertThat(refused.handle((slice, failure) -> Problem.unwrap(failure)).getNow(null))
                .isInstanceOf(CannotAnswerException.class);

        room.set(SortOrder.bytesToSort(ROWS, 1));
        CompletableFuture<Slice> answered = read("{offset: 5000, limit: 1}");
        sorts.remove().run();
        assertThat(answered.getNow(null).rows().get(0).id()).isEqualTo("5000");
    }

    private CompletableFuture<Slice> read(String query) {
        return mirror.read(MirrorTest.query(query));
    }
}
