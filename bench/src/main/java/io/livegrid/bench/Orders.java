package io.livegrid.bench;

import io.livegrid.json.Input;
import io.livegrid.json.QueryJson;
import io.livegrid.limits.Limits;
import io.livegrid.mirror.Mirror;
import io.livegrid.problem.Pointer;
import io.livegrid.query.Days;
import io.livegrid.query.Query;
import io.livegrid.query.bind.QueryBinder;
import io.livegrid.query.request.QueryRequest;
import io.livegrid.table.Column;
import io.livegrid.table.RowChange;
import io.livegrid.table.Storage;
import io.livegrid.table.Table;
import io.livegrid.table.TextRows;
import io.livegrid.table.Type;
import io.livegrid.table.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** Rows like those of orders.sql, in any number, for a mirror without a database. */
public final class Orders {
    static final int ROWS = 1_000_000;
    static final List<String> COUNTRIES =
            List.of("AR AU BR CA CH CN DE EG ES FR GB IN IT JP KR MX NG NO US ZA".split(" "));
    static final List<String> STATUSES = List.of("draft", "placed", "packed", "shipped", "delivered", "returned");
    static final List<String> TRADES = List.of("Foods", "Labs", "Metals", "Trading", "Works");

    private static final int BATCH = 256;
    private static final List<String> HOUSES =
            List.of("Acme", "Bäcker", "Cedar", "delta", "Émile", "Fjord", "García", "Harbor", "iris", "Øster");
    private static final List<String> TAGS = List.of("gift", "bulk", "fragile", "express", "export");
    private static final List<Type> TYPES = List.of(
            Type.BIGINT,
            Type.TEXT,
            Type.TEXT,
            Type.TEXT,
            Type.ENUM,
            Type.LIST,
            Type.INTEGER,
            Type.DECIMAL,
            Type.FLOAT,
            Type.BOOLEAN,
            Type.TIMESTAMP,
            Type.DATE);

    private Orders() {}

    /** A row as PostgreSQL prints it. Another {@code edition} gives the same id other values. */
    public static String[] row(long id, long edition) {
        SplittableRandom random = new SplittableRandom(id << 24 ^ edition);
        int tag = random.nextInt(TAGS.size());
        return new String[] {
            Long.toString(id),
            "SO-" + random.nextInt(1_000, 10_000) + "-" + id,
            pick(HOUSES, random) + " " + pick(TRADES, random) + " " + random.nextInt(1_000),
            random.nextInt(100) == 0 ? null : pick(COUNTRIES, random),
            pick(STATUSES, random),
            "{" + String.join(",", TAGS.subList(tag, Math.max(tag, random.nextInt(6)))) + "}",
            Integer.toString(random.nextInt(1, 501)),
            BigDecimal.valueOf(random.nextInt(1_000_000), 2).toString(),
            random.nextInt(10) < 3
                    ? null
                    : BigDecimal.valueOf(random.nextInt(4_000), 4)
                            .stripTrailingZeros()
                            .toPlainString(),
            random.nextInt(4) > 0 ? "t" : "f",
            Instant.ofEpochSecond(1_704_067_200L + random.nextInt(94_608_000)).toString(),
            random.nextInt(5) == 0
                    ? null
                    : LocalDate.ofEpochDay(19_723L + random.nextInt(1_100)).toString()
        };
    }

    /** The table's shape, for a mirror without a database. */
    public static Table table() {
        List<String> names =
                List.of("id reference customer country status tags quantity price discount paid ordered_at ship_date"
                        .split(" "));
        List<Column> columns = new ArrayList<>();
        for (Type type : TYPES) {
            Storage storage =
                    new Storage("", false, type == Type.DECIMAL ? 12 : 0, type == Type.DECIMAL ? 2 : 0, false);
            columns.add(new Column(
                    names.get(columns.size()),
                    columns.size(),
                    type,
                    !columns.isEmpty(),
                    true,
                    type == Type.ENUM ? STATUSES : List.of(),
                    storage));
        }
        return new Table("public", "orders", columns, columns.subList(0, 1));
    }

    /** Binds a query whose JSON has single quotes. */
    public static Query query(String json) {
        QueryRequest request =
                QueryJson.forRest(Limits.DEFAULTS).read(Input.parse(json.replace('\'', '"'), Pointer.ROOT));
        return new QueryBinder(table(), new Days(ZoneOffset.UTC, LocalDate.EPOCH)).bind(request);
    }

    public static Mirror mirror(int rows) {
        return mirror(rows, id -> row(id, 0));
    }

    static Mirror mirror(int count, LongFunction<String[]> rows) {
        Table table = table();
        Mirror mirror = new Mirror(table, Runnable::run);
        for (long first = 1; first <= count; first += BATCH) {
            mirror.load(TextRows.of(
                    table,
                    LongStream.rangeClosed(first, Math.min(count, first + BATCH - 1))
                            .mapToObj(rows)
                            .toList()));
        }
        mirror.finishLoading(Version.NONE);
        return mirror;
    }

    /** Gives a random row of the first {@code rows} new values in every column but its id. */
    public static RowChange change(int rows, SplittableRandom random) {
        String[] row = row(random.nextInt(rows) + 1L, random.nextInt(1 << 24));
        return new RowChange(row, row, new BitSet());
    }

    private static String pick(List<String> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
