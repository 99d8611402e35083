package io.livegrid.query.result;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.livegrid.problem.ErrorCode;
import io.livegrid.problem.Pointer;
import io.livegrid.problem.Problem;
import io.livegrid.query.Pivot;
import io.livegrid.table.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A pivot's columns and a page's cells, which an engine fills in. Paths are in the form of {@link Values#identity}. */
public final class CrossTable {
    private static final int MOST_CELLS = 1_000_000;

    private final List<List<@Nullable Object>> columns;
    private final boolean more;
    private final List<Slice.PivotCell> totals;
    private final Map<List<@Nullable Object>, Integer> places = new HashMap<>();
    private final Map<List<@Nullable Object>, List<Slice.@Nullable PivotCell>> lines = new LinkedHashMap<>();

    /**
     * With an empty line for each group on the page.
     *
     * @param columns the first combinations of values, in order
     * @param totals one for each column
     */
    public CrossTable(Page page, List<List<@Nullable Object>> columns, boolean more, List<Slice.PivotCell> totals) {
        this.columns = columns;
        this.more = more;
        this.totals = totals;
        columns.forEach(column -> places.put(column, places.size()));
        for (Line line : page.lines()) {
            if (line instanceof Line.Group group) {
                lines.put(group.path(), Arrays.asList(new Slice.PivotCell[columns.size()]));
                requireRoom();
            }
        }
    }

    public List<List<@Nullable Object>> columns() {
        return columns;
    }

    public boolean more() {
        return more;
    }

    /** The paths of the groups that need cells, those of one length together. */
    public Collection<List<List<@Nullable Object>>> pathsByLevel() {
        return lines.keySet().stream().collect(groupingBy(List::size)).values();
    }

    public void set(List<@Nullable Object> path, List<@Nullable Object> column, Slice.PivotCell cell) {
        requireNonNull(lines.get(path)).set(requireNonNull(places.get(column)), cell);
    }

    List<Slice.@Nullable PivotCell> cells(List<@Nullable Object> path) {
        return requireNonNull(lines.get(path));
    }

    Slice.PivotColumns shown(Pivot pivot) {
        List<List<@Nullable Object>> shown = new ArrayList<>();
        for (List<@Nullable Object> values : columns) {
            List<@Nullable Object> column = new ArrayList<>();
            pivot.columns().forEach(each -> column.add(Values.display(each, values.get(column.size()))));
            shown.add(column);
        }
        return new Slice.PivotColumns(shown, more, totals);
    }

    private void requireRoom() {
        if ((long) lines.size() * columns.size() > MOST_CELLS) {
            throw new Problem(
                    ErrorCode.LIMIT_EXCEEDED,
                    Pointer.to("limit"),
                    "An answer holds at most " + MOST_CELLS + " cells of a pivot. Lower the limit to "
                            + MOST_CELLS / columns.size() + ".");
        }
    }
}
