package io.livegrid.mirror;

import static io.livegrid.testing.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.oracle.Seeds;
import io.livegrid.problem.Pointer;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.query.result.Slice;
import io.livegrid.table.Column;
import io.livegrid.table.RowChange;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Type;
import io.livegrid.table.Version;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the oracle tests cannot see: writes in the middle of building, and memory. */
class MirrorTest {
    private static final Storage PLAIN = new Storage("", false, 0, 0, false);
    private static final Column ID = new Column("id", 0, Type.INTEGER, false, true, List.of(), PLAIN);
    private static final Column NAME = new Column("name", 1, Type.TEXT, true, true, List.of(), PLAIN);
    static final Table TABLE = new Table("public", "items", List.of(ID, NAME), List.of(ID));

    private final Random random = new Random(Seeds.seed("MirrorTest"));
    private final Mirror mirror = new Mirror(TABLE, Runnable::run);
    private final Map<Integer, String> rows = new HashMap<>();
    private long version;

    @Test
    void partsThatAreBuiltWhileRowsChangeDescribeOneCommittedState() throws Exception {
        // Enough for scans to be shared between threads.
        int size = 140_000;
        fill(size);
        List<List<RowChange>> history = new CopyOnWriteArrayList<>();
        Map<Integer, String> replayed = new HashMap<>(rows);
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                List<RowChange> changes =
                        Stream.generate(() -> change(size)).limit(20).toList();
                history.add(changes);
                mirror.apply(false, changes, new Version(history.size()));
            }
        });
        List<Slice> answers = new ArrayList<>();
        try {
            for (int i = 0; i < 8; i++) {
                mirror.trim();
                answers.add(mirror.read(
                                query(
                                        "{search: 'name:*7*', sort: [{id: 'name', mode: 'binary'}], limit: 10000, aggregates: {id: ['sum']}}"))
                        .join());
            }
        } finally {
            done.set(true);
            writer.get();
        }
        int applied = 0;
        for (Slice answer : answers) {
            for (; applied < answer.version().position(); applied++) {
                history.get(applied).forEach(change -> replay(change, replayed));
            }
            List<Integer> expected = idsWithASeven(replayed, Comparator.naturalOrder());
            assertThat(answer.rows().stream()
                            .map(row -> Integer.valueOf(row.id()))
                            .toList())
                    .isEqualTo(expected.stream().limit(10_000).toList());
            assertThat(answer.aggregates().get(0).values())
                    .containsExactly(
                            Long.toString(expected.stream().mapToLong(id -> id).sum()));
        }
        assertThat(applied).isPositive();
    }

    @Test
    void anOpenViewFollowsRowsThatChangeManyTimesInOneTransaction() {
        String view = "{search: 'name:*7*', sort: [{id: 'name', mode: 'binary', desc: true}], offset: %d, limit: 20}";
        mirror.finishLoading(Version.NONE);
        mirror.watch(query(view.formatted(2_000)), () -> {}).read().join();
        // The order grows from nothing to several chunks and shrinks to nothing, twice.
        for (int round = 0; round < 240; round++) {
            List<RowChange> changes = new ArrayList<>();
            boolean growing = round / 60 % 2 == 0;
            for (int i = 0; i < 100; i++) {
                if (growing) {
                    changes.add(change(5_000));
                } else {
                    rows.keySet().stream().findAny().ifPresent(id -> changes.add(delete(id)));
                }
                if (round % 3 > 0 && random.nextBoolean()) {
                    changes.add(change(5));
                }
            }
            mirror.apply(false, changes, new Version(++version));
            List<Integer> expected = idsWithASeven(rows, Comparator.reverseOrder());
            int offset = random.nextInt(expected.size() + 1);
            assertThat(mirror.read(query(view.formatted(offset))).join().rows())
                    .extracting(row -> Integer.valueOf(row.id()))
                    .isEqualTo(expected.stream().skip(offset).limit(20).toList());
        }
    }

    @Test
    void aTableThatKeepsChangingStopsGrowing() {
        int size = 3_000;
        fill(size);
        Query query = query("{sort: [{id: 'name'}], facets: ['name'], groupBy: ['name']}");
        mirror.watch(query, () -> {});
        long[] bytes = new long[4];
        for (int round = 0; round < bytes.length; round++) {
            mirror.read(query).join();
            for (int i = 0; i < 10 * size; i++) {
                mirror.apply(false, List.of(change(size)), new Version(++version));
            }
            bytes[round] = mirror.bytes();
        }
        assertThat(bytes[3]).isLessThan(bytes[0] * 11 / 10);
    }

    @Test
    void theFirstPageOfASortIsRightAlsoWhereEveryTextNeedsACollationKey() {
        int size = 60_000;
        for (int id = 1; id <= size; id++) {
            load("" + id, "я" + (size - id));
        }
        assertThat(mirror.read(query("{sort: [{id: 'name'}], offset: 9, limit: 2}"))
                        .join()
                        .rows())
                .extracting(row -> row.cells().get(1))
                .containsExactly("я9", "я10");
    }

    @Test
    void theFirstPageFollowsChangesForAsLongAsItsSortIsNotDone() {
        int size = 400;
        fill(size);
        // The query runs at once, and the sort that it leaves for later never does.
        Mirror unsorted = new Mirror(TABLE, work -> {
            if (work instanceof CompletableFuture.AsynchronousCompletionTask) {
                work.run();
            }
        });
        unsorted.load(TextRows.of(
                TABLE,
                rows.entrySet().stream()
                        .map(row -> new String[] {"" + row.getKey(), row.getValue()})
                        .toList()));
        Query query = query("{search: 'name:*7*', sort: [{id: 'name', desc: true}], offset: 2, limit: 5}");
        Query byRanks = query("{search: 'name:*7*', sort: [{id: 'name', desc: true}], limit: 2000}");
        for (int round = 0; round < 300; round++) {
            List<Slice.Row> expected = mirror.read(byRanks).join().rows();
            assertThat(unsorted.read(query).join().rows()).isEqualTo(expected.subList(2, 7));
            if (round % 100 == 2) {
                // That answer had to wait for the sort.
                unsorted.trim();
            }
            List<RowChange> changes = new ArrayList<>();
            // Now and then more of the first rows go than it keeps to spare.
            for (Slice.Row row : expected.subList(0, round % 100 == 1 ? Math.min(75, expected.size() - 20) : 0)) {
                changes.add(delete(Integer.parseInt(row.id())));
            }
            Stream.generate(() -> change(2 * size)).limit(10).forEach(changes::add);
            mirror.apply(false, changes, Version.NONE);
            unsorted.apply(false, changes, Version.NONE);
        }
    }

    @Test
    void aWatchHearsOnlyOfChangesThatMayMatter() {
        load("1", "a");
        load("2", "b");
        AtomicInteger heard = new AtomicInteger();
        Query query = query("{search: 'name:a'}");
        mirror.watch(query, heard::incrementAndGet);
        mirror.read(query).join();
        rename("2", "c");
        assertThat(heard).hasValue(0);
        rename("2", "a");
        rename("1", "z");
        assertThat(heard).hasValue(2);
    }

    @Test
    void anOpenViewReadsItsPageAgainOnlyWhenThatHasChanged() {
        load("1", "a");
        load("2", "b");
        Mirror.Watch watch = mirror.watch(query("{search: '-name:z', limit: 1}"), () -> {});
        Slice first = watch.read().join();

        rename("2", "c");
        assertThat(watch.read().join().rows()).isSameAs(first.rows());

        rename("2", "z");
        assertThat(first.next()).isNotNull();
        assertThat(watch.read().join().next()).isNull();

        rename("1", "d");
        assertThat(watch.read().join().rows()).extracting(Slice.Row::cells).containsExactly(List.of(1L, "d"));
    }

    @Test
    void keysMayPassFromRowToRowWithinATransaction() {
        load("1", "a");
        load("2", "b");
        Mirror.Watch watch = mirror.watch(query("{search: '-name:b', aggregates: {id: ['sum']}}"), () -> {});
        watch.read().join();
        List<RowChange> changes = Stream.of("1 5 a", "2 1 b", "1 1 c", "5 2 a")
                .map(change -> change.split(" "))
                .map(words ->
                        new RowChange(new String[] {words[0], null}, new String[] {words[1], words[2]}, new BitSet()))
                .toList();
        mirror.apply(false, changes, new Version(++version));

        Slice slice = watch.read().join();
        assertThat(slice.rows()).extracting(Slice.Row::cells).containsExactly(List.of(1L, "c"), List.of(2L, "a"));
        assertThat(slice.aggregates().get(0).values()).containsExactly("3");
    }

    @Test
    void aChangeThatDoesNotFitEndsAllAnswers() {
        assertThatThrownBy(() -> rename("1", "a")).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> mirror.read(query("{}")).join()).hasCauseInstanceOf(OutOfStepException.class);
    }

    private static List<Integer> idsWithASeven(Map<Integer, String> names, Comparator<String> order) {
        return names.entrySet().stream()
                .filter(row -> row.getValue().contains("7"))
                .sorted(Map.Entry.<Integer, String>comparingByValue(order).thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void load(String id, String name) {
        mirror.load(TextRows.of(TABLE, List.<String[]>of(new String[] {id, name})));
    }

    private void rename(String id, String name) {
        String[] row = {id, name};
        mirror.apply(false, List.of(new RowChange(row, row, new BitSet())), new Version(++version));
    }

    private void fill(int size) {
        for (int id = 0; id < size; id++) {
            rows.put(id, name());
            load(Integer.toString(id), rows.get(id));
        }
        mirror.finishLoading(Version.NONE);
    }

    private RowChange change(int size) {
        int id = random.nextInt(size);
        String[] row = {Integer.toString(id), name()};
        boolean exists = rows.containsKey(id);
        RowChange change =
                new RowChange(exists ? row : null, exists && random.nextInt(4) == 0 ? null : row, new BitSet());
        replay(change, rows);
        return change;
    }

    private RowChange delete(int id) {
        rows.remove(id);
        return new RowChange(new String[] {Integer.toString(id), null}, null, new BitSet());
    }

    private static void replay(RowChange change, Map<Integer, String> into) {
        if (change.after() == null) {
            into.remove(Integer.valueOf(change.before()[0]));
        } else {
            into.put(Integer.valueOf(change.after()[0]), change.after()[1]);
        }
    }

    private String name() {
        return (random.nextInt(4) == 0 ? "имя " : "name ") + random.nextInt(random.nextBoolean() ? 1_000 : 10_000_000);
    }

    static Query query(String json) {
        QueryRequest request =
                QueryJson.forRest(Limits.DEFAULTS).read(Input.parse(json(json).toString(), Pointer.ROOT));
        return new QueryBinder(TABLE, new Days(ZoneOffset.UTC, LocalDate.EPOCH)).bind(request);
    }
}
