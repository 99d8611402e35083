package io.livegrid.sql.read;

import io.livegrid.query.Cursor;
import io.livegrid.query.Facet;
import io.livegrid.query.Filter;
import io.livegrid.query.Measure;
import io.livegrid.query.Query;
import io.livegrid.query.Window;
import io.livegrid.query.result.Cells;
import io.livegrid.query.result.Page;
import io.livegrid.query.result.Slice;
import io.livegrid.query.result.Summary;
import io.livegrid.sql.connect.ResultRow;
import io.livegrid.sql.text.Select;
import io.livegrid.sql.text.Sql;
import io.livegrid.sql.text.StatisticsSql;
import io.livegrid.sql.text.Term;
import io.livegrid.table.Column;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one query from one snapshot, a statement at a time. */
public final class SliceReader {
    private record Body(Page page, Totals totals, long size) {}

    private final TableTransaction transaction;
    private final Query query;
    private final RowCounter counter;
    private final KnownRowCount rowCount;

    public SliceReader(
            TableTransaction transaction, Query query, @Nullable Duration countTimeout, KnownRowCount rowCount) {
        this.rowCount = rowCount;
        this.transaction = transaction;
        this.query = query;
        this.counter = new RowCounter(transaction, countTimeout);
    }

    public CompletableFuture<Slice> read() {
        return body().thenCompose(body -> unfiltered(body.totals().count())
                .thenCompose(unfiltered -> extras(unfiltered, body.totals().aggregates()))
                .thenCompose(extras -> withOrders(body.page())
                        .thenCompose(this::withPivot)
                        .thenApply(page -> Slice.of(
                                page.format(), body.totals().count(), body.size(), extras, transaction.version()))));
    }

    /** Has PostgreSQL sort the page's values of types that only it can compare, as page aggregates need their order. */
    private CompletableFuture<Page> withOrders(Page page) {
        CompletableFuture<Page> ordered = CompletableFuture.completedFuture(page);
        for (Measure measure : query.pageAggregates()) {
            Column column = measure.column();
            if (column.hasOwnOrder()) {
                String sql = "SELECT v FROM unnest(ARRAY[%s]::text[]) v ORDER BY %s"
                        .formatted(
                                Sql.list(page.values(column), value -> Sql.literal((String) value)),
                                String.join(", ", transaction.dialect().ranks(new Term(column, "v"))));
                ordered = ordered.thenCompose(earlier -> transaction
                        .session()
                        .rows(sql)
                        .thenApply(rows -> earlier.withOrder(
                                column, rows.stream().map(row -> row.text(0)).toList())));
            }
        }
        return ordered;
    }

    private CompletableFuture<Page> withPivot(Page page) {
        return query.pivot() == null
                ? CompletableFuture.completedFuture(page)
                : new PivotReader(transaction, query, query.pivot()).addTo(page);
    }

    private CompletableFuture<Body> body() {
        if (query.grouping() != null) {
            return new GroupReader(transaction, query, query.grouping()).read().thenCompose(this::nested);
        }
        if (query.tree() != null) {
            return new TreeReader(transaction, query, query.tree()).read().thenCompose(this::nested);
        }
        return new RowReader(transaction, query)
                .window()
                .thenCompose(rows -> totals(rows.size()).thenCompose(totals -> flat(rows, totals)));
    }

    private CompletableFuture<Body> nested(NestedPage nested) {
        Totals known = nested.totals();
        return (known == null ? aggregate(query.filter()) : CompletableFuture.completedFuture(known))
                .thenApply(totals -> new Body(nested.page(), totals, nested.size()));
    }

    private CompletableFuture<Body> flat(List<Cells> found, Totals totals) {
        Window window = query.window();
        boolean further = found.size() > window.limit();
        List<Cells> rows = new ArrayList<>(found.subList(0, Math.min(found.size(), window.limit())));
        long total = totals.count().rows();
        Cursor cursor = window.cursor();
        if (cursor == null) {
            return CompletableFuture.completedFuture(
                    new Body(Page.ofRows(query, rows, window.offset(), further), totals, total));
        }
        return countBeyond(cursor, found.size(), totals.count()).thenApply(beyond -> {
            boolean behind = beyond.estimated() || totals.count().estimated() || total > beyond.rows();
            if (!cursor.backward()) {
                long offset = behind ? Math.max(1, total - beyond.rows()) : 0;
                return new Body(Page.ofRows(query, rows, offset, further), totals, total);
            }
            Collections.reverse(rows);
            long offset = further ? Math.max(1, beyond.rows() - rows.size()) : 0;
            return new Body(Page.ofRows(query, rows, offset, behind), totals, total);
        });
    }

    private CompletableFuture<Slice.Count> countBeyond(Cursor cursor, int found, Slice.Count total) {
        if (found <= query.window().limit()) {
            return CompletableFuture.completedFuture(Slice.Count.exactly(found));
        }
        String from = transaction.from(query.filter()) + " AND "
                + transaction.orders().beyond(query.sort(), cursor);
        // Beside an exact total, an estimated offset would be taken as exact too.
        return total.estimated() ? counter.estimate(from) : new RowCounter(transaction, null).count(from);
    }

    private CompletableFuture<Totals> totals(int found) {
        // Aggregates read every matching row anyway, so an estimate would save nothing.
        if (!query.aggregates().isEmpty()) {
            return aggregate(query.filter());
        }
        Window window = query.window();
        long seen = found == 0 ? 0 : window.offset() + found;
        if (window.cursor() == null && found <= window.limit() && (found > 0 || window.offset() == 0)) {
            return CompletableFuture.completedFuture(new Totals(Slice.Count.exactly(seen), List.of()));
        }
        return (isUnfiltered() ? countAll(false) : counter.count(transaction.from(query.filter())))
                .thenApply(count -> new Totals(atLeast(count, seen), List.of()));
    }

    private CompletableFuture<Slice.Count> unfiltered(Slice.Count total) {
        return isUnfiltered()
                ? CompletableFuture.completedFuture(total)
                : countAll(total.estimated()).thenApply(count -> atLeast(count, total.rows()));
    }

    private boolean isUnfiltered() {
        return query.filter().equals(query.scope().rows());
    }

    private CompletableFuture<Slice.Count> countAll(boolean estimate) {
        return rowCount.at(transaction.version()).thenCompose(known -> {
            if (known.isPresent()) {
                return CompletableFuture.completedFuture(Slice.Count.exactly(known.getAsLong()));
            }
            return estimate
                    ? counter.estimate(transaction.from())
                    : counter.count(transaction.from()).thenApply(this::remember);
        });
    }

    private Slice.Count remember(Slice.Count all) {
        if (!all.estimated()) {
            rowCount.remember(transaction.version(), all.rows());
        }
        return all;
    }

    private static Slice.Count atLeast(Slice.Count count, long rows) {
        return new Slice.Count(Math.max(count.rows(), rows), count.estimated());
    }

    private CompletableFuture<Slice.Extras> extras(Slice.Count unfiltered, List<Summary> aggregates) {
        return facets().thenCompose(facets -> new RowReader(transaction, query)
                .pinned()
                .thenCompose(pinned -> query.selection() == null
                        ? CompletableFuture.completedFuture(
                                new Slice.Extras(unfiltered, aggregates, facets, pinned, null))
                        : selected(query.selection())
                                .thenApply(selected ->
                                        new Slice.Extras(unfiltered, aggregates, facets, pinned, selected))));
    }

    private CompletableFuture<List<Facet.Answer>> facets() {
        CompletableFuture<List<Facet.Answer>> answers = CompletableFuture.completedFuture(List.of());
        for (Facet facet : query.facets()) {
            answers = answers.thenCompose(earlier -> new FacetReader(transaction, facet)
                    .read()
                    .thenApply(answer ->
                            Stream.concat(earlier.stream(), Stream.of(answer)).toList()));
        }
        return answers;
    }

    private CompletableFuture<Slice.Selected> selected(Filter selection) {
        return aggregate(selection)
                .thenApply(totals -> new Slice.Selected(totals.count().rows(), totals.aggregates()));
    }

    private CompletableFuture<Totals> aggregate(Filter filter) {
        Select select = new Select();
        int count = select.add("count(*)");
        Function<ResultRow, List<Summary>> summaries =
                StatisticsSql.select(query.aggregates(), Term::of, transaction.dialect(), select);
        return transaction
                .session()
                .row("SELECT " + select.sql() + transaction.from(filter))
                .thenApply(row -> new Totals(Slice.Count.exactly(row.number(count)), summaries.apply(row)));
    }
}
