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

    private final TableTransaction snapshot;
    private final Query query;
    private final RowCounter counter;

    public SliceReader(TableTransaction snapshot, Query query, @Nullable Duration patience) {
        this.snapshot = snapshot;
        this.query = query;
        this.counter = new RowCounter(snapshot, patience);
    }

    public CompletableFuture<Slice> read() {
        return body().thenCompose(body -> unfiltered(body.totals().count())
                .thenCompose(unfiltered -> extras(unfiltered, body.totals().aggregates()))
                .thenCompose(extras -> withOrders(body.page())
                        .thenApply(page ->
                                Slice.of(page, body.totals().count(), body.size(), extras, snapshot.version()))));
    }

    /** Has PostgreSQL sort those values of the page that only it can, for the page's aggregates. */
    private CompletableFuture<Page> withOrders(Page page) {
        CompletableFuture<Page> ordered = CompletableFuture.completedFuture(page);
        for (Measure measure : query.pageAggregates()) {
            Column column = measure.column();
            if (column.hasOwnOrder()) {
                String sql = "SELECT v FROM unnest(ARRAY[%s]::text[]) v ORDER BY %s"
                        .formatted(
                                Sql.list(page.values(column), value -> Sql.literal((String) value)),
                                String.join(", ", snapshot.dialect().ranks(new Term(column, "v"))));
                ordered = ordered.thenCompose(earlier -> snapshot.session()
                        .rows(sql)
                        .thenApply(rows -> earlier.withOrder(
                                column, rows.stream().map(row -> row.text(0)).toList())));
            }
        }
        return ordered;
    }

    private CompletableFuture<Body> body() {
        if (query.grouping() != null) {
            return new GroupReader(snapshot, query, query.grouping()).read().thenCompose(this::nested);
        }
        if (query.tree() != null) {
            return new TreeReader(snapshot, query, query.tree()).read().thenCompose(this::nested);
        }
        return new RowReader(snapshot, query).window().thenCompose(rows -> totals(rows.size())
                .thenCompose(totals -> flat(rows, totals)));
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
        String from =
                snapshot.from(query.filter()) + " AND " + snapshot.orders().beyond(query.sort(), cursor);
        // An offset that was guessed would pass for exact beside a total that was counted.
        return total.estimated() ? counter.estimate(from) : new RowCounter(snapshot, null).count(from);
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
        return counter.count(snapshot.from(query.filter()))
                .thenApply(count -> new Totals(atLeast(count, seen), List.of()));
    }

    private CompletableFuture<Slice.Count> unfiltered(Slice.Count total) {
        if (query.filter().equals(query.scope().rows())) {
            return CompletableFuture.completedFuture(total);
        }
        return (total.estimated() ? counter.estimate(snapshot.from()) : counter.count(snapshot.from()))
                .thenApply(count -> atLeast(count, total.rows()));
    }

    private static Slice.Count atLeast(Slice.Count count, long rows) {
        return new Slice.Count(Math.max(count.rows(), rows), count.estimated());
    }

    private CompletableFuture<Slice.Extras> extras(Slice.Count unfiltered, List<Summary> aggregates) {
        return facets().thenCompose(facets -> new RowReader(snapshot, query)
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
            answers = answers.thenCompose(
                    earlier -> new FacetReader(snapshot, facet).read().thenApply(answer -> Stream.concat(
                                    earlier.stream(), Stream.of(answer))
                            .toList()));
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
                StatisticsSql.select(query.aggregates(), Term::of, snapshot.dialect(), select);
        return snapshot.session()
                .row("SELECT " + select.sql() + snapshot.from(filter))
                .thenApply(row -> new Totals(Slice.Count.exactly(row.number(count)), summaries.apply(row)));
    }
}
