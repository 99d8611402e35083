package io.livegrid.sql.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Aggregate;
import io.livegrid.query.Filter;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Pivot;
import io.livegrid.query.Query;
import io.livegrid.query.expression.ValueType;
import io.livegrid.query.result.Summary;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Decimal;
import io.livegrid.table.RowIds;
import io.livegrid.table.TextList;
import io.livegrid.table.Type;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cross table as a file: a row for each innermost group, with its values, each figure of each of the pivot's columns,
 * and its totals. The statement gives a group's cells one by one, and its total last.
 */
final class PivotExport implements ExportSql.Assembly {
    /** A spreadsheet holds no more. */
    private static final int WIDEST = 16_384;

    private static final String TOTAL = "Total";

    private final PivotSql sql;
    private final List<Column> grouped;
    private final Map<List<@Nullable Object>, Integer> places = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private @Nullable String[] line;

    private PivotExport(PivotSql sql, Query query, Pivot pivot, List<Column> grouped, List<PivotSql.Found> found) {
        this.sql = sql;
        this.grouped = grouped;
        grouped.forEach(column -> addColumn(column.name(), ValueType.of(column)));
        for (PivotSql.Found column : found) {
            places.put(column.path(), columns.size());
            addColumns(
                    IntStream.range(0, column.path().size())
                            .mapToObj(i ->
                                    label(pivot.columns().get(i), column.path().get(i)))
                            .collect(joining(" / ")),
                    query.aggregates());
        }
        places.put(List.of(), columns.size());
        addColumns(TOTAL, query.aggregates());
        if (found.size() > Pivot.MOST_COLUMNS || columns.size() > WIDEST) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    Pointer.to("query").child("pivot"),
                    "The file would lack columns: a pivot has at most " + Pivot.MOST_COLUMNS + ", with " + WIDEST
                            + " figures in a row. Narrow the filter, or move a column to groupBy.");
        }
        this.line = new String[columns.size()];
    }

    static CompletableFuture<ExportSql> of(TableTransaction transaction, Query query, Pivot pivot, Filter rows) {
        Grouping grouping = query.grouping();
        List<Column> grouped = grouping == null ? List.of() : grouping.columns();
        List<Column> all = pivot.after(grouped);
        PivotSql sql = new PivotSql(transaction, query, rows, all);
        List<Term> path = sql.terms(0, grouped.size());
        String isTotal = "grouping(t.g" + grouped.size() + ")";
        String join = grouping == null
                ? ""
                : " JOIN (" + GroupSql.leafPlaces(transaction, query, grouping) + ") p ON p.path = " + Term.tuple(path);
        String select = "SELECT %s, %s%s%s GROUP BY GROUPING SETS ((%s), (%s)) ORDER BY %s%2$s"
                .formatted(
                        sql.items(),
                        isTotal,
                        sql.from(),
                        join,
                        Sql.list(sql.terms(0, all.size()), Term::sql),
                        Sql.list(path, Term::sql),
                        grouping == null ? "" : "min(p.start), ");
        return new PivotReader(transaction, query, pivot).columns(rows).thenApply(found -> {
            PivotExport export = new PivotExport(sql, query, pivot, grouped, found);
            return new ExportSql(select, sql.width() + 1, export.columns, export);
        });
    }

    @Override
    public @Nullable String @Nullable [] add(@Nullable String[] row) {
        PivotSql.Found found = sql.read(new ResultRow(Arrays.asList(row)));
        boolean isTotal = "1".equals(row[sql.width()]);
        List<@Nullable Object> path = found.path();
        int at = requireNonNull(places.get(isTotal ? List.of() : path.subList(grouped.size(), path.size())));
        List<Summary> summaries = found.cell().aggregates();
        if (summaries.stream().allMatch(summary -> summary.values().isEmpty())) {
            line[at] = Long.toString(found.cell().count());
        }
        for (Summary summary : summaries) {
            for (Object figure : summary.values()) {
                line[at++] = text(figure);
            }
        }
        if (!isTotal) {
            return null;
        }
        @Nullable String[] whole = line;
        line = new String[columns.size()];
        for (int i = 0; i < grouped.size(); i++) {
            Object value = path.get(i);
            whole[i] = value == null
                    ? null
                    : value instanceof Decimal ? value.toString() : Values.print(grouped.get(i), value);
        }
        return whole;
    }

    /** With one figure, the pivot's values alone are the heading. With none, it is the number of rows. */
    private void addColumns(String heading, List<Measure> measures) {
        int figures = measures.stream()
                .mapToInt(measure -> measure.aggregates().size())
                .sum();
        if (figures == 0) {
            addColumn(heading, ValueType.of(Type.INTEGER));
        }
        for (Measure measure : measures) {
            for (Aggregate aggregate : measure.aggregates()) {
                String figure = figures == 1
                        ? ""
                        : ": " + aggregate.label() + " of " + measure.column().name();
                addColumn(heading + figure, resultOf(aggregate, measure.column()));
            }
        }
    }

    private void addColumn(String heading, ValueType type) {
        String name = heading;
        for (int copy = 2; !names.add(name); copy++) {
            name = heading + " (" + copy + ")";
        }
        columns.add(type.column(name, columns.size(), null));
    }

    private static ValueType resultOf(Aggregate aggregate, Column column) {
        return switch (aggregate) {
            case COUNT, UNIQUE_COUNT -> ValueType.of(Type.INTEGER);
            case SUM, MEAN, MEDIAN -> ValueType.of(column.type() == Type.FLOAT ? Type.FLOAT : Type.DECIMAL);
            case MIN, MAX -> ValueType.of(column);
            case EXTENT, UNIQUE -> ValueType.of(Type.LIST);
        };
    }

    private static String label(Column column, @Nullable Object value) {
        String spelled = value == null ? "" : RowIds.spell(column, value);
        return spelled.isBlank() ? "(empty)" : spelled;
    }

    private static @Nullable String text(@Nullable Object shown) {
        if (shown instanceof List<?> items) {
            List<@Nullable String> texts = new ArrayList<>();
            items.forEach(item -> texts.add(text(item)));
            return new TextList(texts).toString();
        }
        return shown == null ? null : shown.toString();
    }
}
