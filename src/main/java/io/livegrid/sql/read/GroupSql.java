package io.livegrid.sql.read;

import static java.util.stream.Collectors.joining;

import io.livegrid.query.Aggregate;
import io.livegrid.query.Grouping;
import io.livegrid.query.Measure;
import io.livegrid.query.Query;
import io.livegrid.query.SortKey;
import io.livegrid.query.Window;
import io.livegrid.query.result.Line;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.text.FilterSql;
import io.livegrid.sql.text.Select;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.StatisticsSql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The statement that flattens a grouping into lines, and returns the group lines that overlap the window.
 *
 * <p>It aggregates all levels with GROUPING SETS, ranks the groups of each level, and sorts the lines by the ranks
 * along their paths. A line's span is 1 plus the data rows shown beneath it, so a running sum of spans gives each
 * line's offset.
 */
final class GroupSql {
    /**
     * A group line with its position.
     *
     * @param start its offset in the flattened list
     * @param size the length of that list
     */
    record Placed(Line.Group line, long start, long size) {}

    private static final Set<Aggregate> ADDITIVE = Set.of(Aggregate.COUNT, Aggregate.SUM, Aggregate.MEAN);

    private final TableTransaction transaction;
    private final Query query;
    private final Grouping grouping;
    private final Select statistics = new Select();
    private final Function<ResultRow, List<Summary>> summaries;
    private final int depth;

    GroupSql(TableTransaction transaction, Query query, Grouping grouping) {
        this.transaction = transaction;
        this.query = query;
        this.grouping = grouping;
        statistics.add("count(*)");
        this.summaries =
                StatisticsSql.select(query.aggregates(), GroupSql::measured, transaction.dialect(), statistics);
        this.depth = grouping.shownLevels();
    }

    String sql() {
        Window window = query.window();
        return """
                %s
                SELECT %s, depth::text, expanded::text, footer::text, start::text, size::text, %s%s FROM placed p
                WHERE start = 0 OR (start < %d AND start + span > %d) ORDER BY p.start""".formatted(
                layOut(),
                IntStream.range(0, statistics.size()).mapToObj(i -> "s" + i).collect(joining(", ")),
                each(level -> value(level).text()),
                IntStream.range(0, addsUp() ? statistics.size() : 0)
                        .mapToObj(i -> ", (SELECT sum(s" + i + "::numeric) FROM groups WHERE depth = 1)::text")
                        .collect(joining()),
                window.offset() + window.limit(),
                window.offset());
    }

    /** The {@code path} and {@code start} of each group of the last level. */
    static String leafPlaces(TableTransaction transaction, Query query, Grouping grouping) {
        return new GroupSql(transaction, query, new Grouping(grouping.levels(), true, Set.of(), false)).leafPlaces();
    }

    private String leafPlaces() {
        return layOut() + " SELECT "
                + Term.tuple(IntStream.range(0, depth).mapToObj(this::value).toList())
                + " AS path, start FROM placed WHERE depth = " + depth;
    }

    private String layOut() {
        List<String> sortValues = new ArrayList<>();
        String rank =
                byDepth(level -> "row_number() OVER (PARTITION BY depth ORDER BY " + order(level, sortValues) + ")");
        String places = each(level ->
                "CASE WHEN depth > %d THEN max(rank) FILTER (WHERE depth = %d) OVER (PARTITION BY %s) END AS p%1$d"
                        .formatted(level, level + 1, path(level + 1)));
        String lineOrder =
                each(level -> "coalesce(p" + level + ", CASE WHEN footer THEN " + Long.MAX_VALUE + " ELSE 0 END)");
        return """
                WITH groups AS (%s),
                ranked AS (SELECT *, %s AS rank, (%s) IS TRUE AS expanded FROM groups WHERE %s),
                lines AS (SELECT *, 1 + CASE WHEN depth = %d AND expanded AND NOT footer THEN n ELSE 0 END AS span
                          FROM (SELECT *, %s FROM ranked) r, (VALUES %s) f(footer)),
                placed AS (SELECT *, sum(span) OVER (ORDER BY %s, footer) - span AS start, sum(span) OVER () AS size
                           FROM lines)""".formatted(
                        groups(sortValues),
                        rank,
                        byDepth(level -> isExpanded(level + 1)),
                        byDepth(this::isVisible),
                        grouping.levels().size(),
                        places,
                        grouping.footers() ? "(false), (true)" : "(false)",
                        lineOrder);
    }

    /** Parses a result row. The result always includes line 0, so the size is known even for a window past the end. */
    Placed read(ResultRow row) {
        int at = statistics.size();
        List<@Nullable Object> path = new ArrayList<>();
        for (int level = 0; level < row.number(at); level++) {
            Column column = grouping.columns().get(level);
            path.add(Values.identity(column, row.value(at + 5 + level, column)));
        }
        Line.Group line =
                new Line.Group(path, row.number(0), row.truth(at + 1), row.truth(at + 2), summaries.apply(row));
        return new Placed(line, row.number(at + 3), row.number(at + 4));
    }

    /** The grand totals, summed from the groups to save a table scan. Null unless all aggregates are additive. */
    @Nullable
    Totals totals(ResultRow row) {
        if (!addsUp()) {
            return null;
        }
        ResultRow sums = new ResultRow(row.cells()
                .subList(row.cells().size() - statistics.size(), row.cells().size()));
        return new Totals(Slice.Count.exactly(sums.number(0)), summaries.apply(sums));
    }

    private boolean addsUp() {
        return query.aggregates().stream()
                .flatMap(measure -> measure.aggregates().stream())
                .allMatch(ADDITIVE::contains);
    }

    private String groups(List<String> sortValues) {
        String measured = Stream.concat(query.aggregates().stream(), grouping.sortMeasures().stream())
                .map(Measure::column)
                .distinct()
                .map(column ->
                        ", " + Term.of(column).sql() + " AS " + measured(column).sql())
                .collect(joining());
        String sorted = IntStream.range(0, sortValues.size())
                .mapToObj(i -> ", " + sortValues.get(i) + " AS o" + i)
                .collect(joining());

        return "SELECT %s, %d - %s AS depth, count(*) AS n, %s%s FROM (SELECT %s%s%s) t GROUP BY GROUPING SETS (%s)"
                .formatted(
                        path(depth),
                        depth,
                        each(level -> "grouping(g" + level + ")").replace(", ", " - "),
                        statistics.sql(),
                        sorted,
                        each(level -> Term.of(grouping.columns().get(level)).sql() + " AS g" + level),
                        measured,
                        transaction.from(query.filter()),
                        each(level -> "(" + path(level + 1) + ")"));
    }

    private String order(int level, List<String> sortValues) {
        return Sql.list(grouping.levels().get(level).order(), step -> {
            Aggregate aggregate = step.aggregate();
            if (aggregate == null) {
                return transaction.orders().item(step.key(), value(level));
            }
            Term term = measured(step.key().column());
            String sortValue =
                    step.bySize() ? "count(*)" : new StatisticsSql(term, transaction.dialect()).sortValue(aggregate);
            if (!sortValues.contains(sortValue)) {
                sortValues.add(sortValue);
            }
            String name = "o" + sortValues.indexOf(sortValue);
            SortKey.ByValue by = (SortKey.ByValue) step.key();
            return aggregate == Aggregate.MIN || aggregate == Aggregate.MAX
                    ? transaction.orders().item(by, term.with(name))
                    : name + (by.descending() ? " DESC" : "") + (by.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
        });
    }

    private String isVisible(int level) {
        return level == 0 ? "true" : isVisible(level - 1) + " AND " + isExpanded(level);
    }

    private String isExpanded(int length) {
        return grouping.allExpanded()
                ? "true"
                : FilterSql.tuples(
                        IntStream.range(0, length).mapToObj(this::value).toList(), grouping.expandedAt(length));
    }

    private String byDepth(IntFunction<String> atLevel) {
        return IntStream.range(0, depth)
                .mapToObj(level -> " WHEN " + (level + 1) + " THEN " + atLevel.apply(level))
                .collect(joining("", "CASE depth", " END"));
    }

    private String each(IntFunction<String> atLevel) {
        return IntStream.range(0, depth).mapToObj(atLevel).collect(joining(", "));
    }

    private static String path(int length) {
        return IntStream.range(0, length).mapToObj(level -> "g" + level).collect(joining(", "));
    }

    private Term value(int level) {
        return new Term(grouping.columns().get(level), "g" + level);
    }

    static Term measured(Column column) {
        return new Term(column, "m" + column.index());
    }
}
