package io.livegrid.sql;

import io.livegrid.query.Line;
import io.livegrid.query.Page;
import io.livegrid.query.Query;
import java.util.List;

/** A window of groups or of a tree, and how many lines there are in all. */
record NestedPage(Page page, long size) {
    static NestedPage of(Query query, List<Line> lines, long size) {
        long offset = query.window().offset();
        return new NestedPage(new Page(query, lines, offset, offset + lines.size() < size), size);
    }
}
