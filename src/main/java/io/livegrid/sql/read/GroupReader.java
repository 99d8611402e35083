package io.livegrid.sql.read;

import io.livegrid.query.Grouping;
import io.livegrid.query.Query;
import io.livegrid.query.result.Cells;
import io.livegrid.query.result.Line;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Reads a window of groups: first the group lines that overlap it, then the data rows between them. */
final class GroupReader {
    private final TableTransaction transaction;
    private final Query query;
    private final Grouping grouping;
    private final long from;
    private final long to;

    GroupReader(TableTransaction transaction, Query query, Grouping grouping) {
        this.transaction = transaction;
        this.query = query;
        this.grouping = grouping;
        this.from = query.window().offset();
        this.to = from + query.window().limit();
    }

    CompletableFuture<NestedPage> read() {
        GroupSql statement = new GroupSql(transaction, query, grouping);
        return transaction
                .session()
                .rows(statement.sql())
                .thenCompose(rows -> withRows(
                        rows.stream().map(statement::read).toList(),
                        rows.isEmpty() ? null : statement.totals(rows.getFirst())));
    }

    private CompletableFuture<NestedPage> withRows(List<GroupSql.Placed> groups, @Nullable Totals totals) {
        List<GroupSql.Placed> open =
                groups.stream().filter(group -> rowsInWindow(group) > 0).toList();
        long skip = open.isEmpty() ? 0 : Math.max(0, from - open.getFirst().start() - 1);
        List<List<@Nullable Object>> paths =
                open.stream().map(group -> group.line().path()).toList();
        return new RowReader(transaction, query)
                .ofGroups(
                        grouping.columns(),
                        paths,
                        skip,
                        open.stream().mapToInt(this::rowsInWindow).sum())
                .thenApply(rows -> interleave(groups, rows.iterator(), totals));
    }

    private NestedPage interleave(List<GroupSql.Placed> groups, Iterator<Cells> rows, @Nullable Totals totals) {
        List<Line> lines = new ArrayList<>();
        for (GroupSql.Placed group : groups) {
            if (group.start() >= from && group.start() < to) {
                lines.add(group.line());
            }
            for (int left = rowsInWindow(group); left > 0; left--) {
                lines.add(Line.Data.of(rows.next()));
            }
        }
        return NestedPage.of(
                query, lines, groups.isEmpty() ? 0 : groups.getFirst().size(), totals);
    }

    private int rowsInWindow(GroupSql.Placed group) {
        Line.Group line = group.line();
        if (line.footer()
                || !line.expanded()
                || line.path().size() < grouping.levels().size()) {
            return 0;
        }
        long first = group.start() + 1;
        return (int) Math.max(0, Math.min(to, first + line.count()) - Math.max(from, first));
    }
}
