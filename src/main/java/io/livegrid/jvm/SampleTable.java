package io.livegrid.jvm;

import io.livegrid.mirror.Mirror;
import io.livegrid.mirror.MirrorThreads;
import io.livegrid.mirror.SortMemory;
import io.livegrid.query.Scope;
import io.livegrid.query.compute.Namespace;
import io.livegrid.query.compute.Schema;
import io.livegrid.table.Column;
import io.livegrid.table.Link;
import io.livegrid.table.RowChange;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Type;
import io.livegrid.table.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Made-up rows with a column of each common type and size, and a link from the table to itself. */
final class SampleTable {
    static final int ROWS = 20_480;

    private static final int BATCH = 256;
    private static final List<String> STATES = List.of("new", "open", "done");
    private static final List<String> WORDS = List.of("Ash", "birch", "Élan", "Oak", "Zürich");

    private final List<Column> columns = new ArrayList<>();
    private final List<IntFunction<@Nullable String>> cells = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    final Table table;
    final Namespace names;

    SampleTable() {
        add("id", Type.BIGINT, id -> Integer.toString(100_000 + id));
        add("parent", Type.BIGINT, id -> Integer.toString(100_000 + random.nextInt(1_000)));
        add("code", Type.TEXT, id -> "AB-" + random.nextInt(10_000) + "-" + id);
        add("name", Type.TEXT, id -> pick(WORDS) + " works " + random.nextInt(1_000));
        add("kind", Type.TEXT, sometimesNull(id -> "k" + random.nextInt(20)));
        add("state", Type.ENUM, id -> pick(STATES));
        add("tags", Type.LIST, id -> "{" + pick(STATES) + "}");
        add("size", Type.INTEGER, id -> Integer.toString(random.nextInt(1_000)));
        add("price", Type.DECIMAL, id -> random.nextInt(10_000) + "." + random.nextInt(10, 100));
        add("share", Type.FLOAT, sometimesNull(id -> "0." + random.nextInt(1_000)));
        add("paid", Type.BOOLEAN, id -> random.nextBoolean() ? "t" : "f");
        add("at", Type.TIMESTAMP, id -> day() + " 10:" + random.nextInt(10, 60) + ":00+00");
        add("day", Type.DATE, sometimesNull(id -> day()));
        table = new Table("public", "sample", columns, columns.subList(0, 1));
        Link parent = new Link("parent", false, table.name(), List.of("parent"), List.of("id"), null);
        Schema.Entry entry = new Schema.Entry(table, List.of(List.of("id")), List.of(parent), false);
        names = new Namespace(
                Scope.whole(table),
                new Schema(Map.of(table.name(), entry), Map.of()),
                any -> Optional.of(Scope.whole(any)));
    }

    /** A mirror that works on the caller's thread. It never sorts in the background, and so scans for each first page. */
    Mirror mirror() {
        Mirror mirror = new Mirror(
                table,
                new MirrorThreads(Runnable::run, steps -> Runnable::run, Runnable::run, sort -> {}),
                new SortMemory(() -> Long.MAX_VALUE));
        for (int first = 0; first < ROWS; first += BATCH) {
            mirror.load(TextRows.of(
                    table,
                    IntStream.range(first, first + BATCH).mapToObj(this::row).toList()));
        }
        mirror.finishLoading(Version.NONE);
        return mirror;
    }

    /** Gives a row other values. */
    RowChange change() {
        @Nullable String[] row = row(random.nextInt(ROWS));
        return new RowChange(row, row, new BitSet());
    }

    private @Nullable String[] row(int id) {
        @Nullable String[] row = new String[cells.size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = cells.get(i).apply(id);
        }
        return row;
    }

    private void add(String name, Type type, IntFunction<@Nullable String> cell) {
        boolean decimal = type == Type.DECIMAL;
        Storage storage = new Storage("", false, decimal ? 12 : 0, decimal ? 2 : 0, false);
        List<String> options = type == Type.ENUM ? STATES : List.of();
        columns.add(new Column(name, columns.size(), type, !columns.isEmpty(), false, options, storage));
        cells.add(cell);
    }

    private IntFunction<@Nullable String> sometimesNull(IntFunction<String> cell) {
        return id -> random.nextInt(10) == 0 ? null : cell.apply(id);
    }

    private String day() {
        return LocalDate.ofEpochDay(20_000L + random.nextInt(1_000)).toString();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
