package io.livegrid.sql.read;

import io.livegrid.query.Query;
import io.livegrid.query.result.Line;
import io.livegrid.query.result.Page;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A window of groups or of a tree, and how many lines there are in all.
 *
 * @param totals null unless they came with the lines
 */
record NestedPage(Page page, long size, @Nullable Totals totals) {
    static NestedPage of(Query query, List<Line> lines, long size, @Nullable Totals totals) {
        long offset = query.window().offset();
        return new NestedPage(new Page(query, lines, offset, offset + lines.size() < size), size, totals);
    }
}
